#include "harness/system/json_document.hpp"

#include <gmock/gmock.h>

#include "katspp/error.hpp"

namespace katspp::system {
namespace {

template <typename Value>
std::string complaint_about(const std::string& text) {
  try {
    static_cast<void>(JsonDocument("a.json", text).root().get<Value>("x"));
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(JsonDocument, ReadsTypedMembers) {
  const JsonDocument document("a.json",
                              "\xEF\xBB\xBF"
                              R"({"seed": 18446744073709551615, "rows": [{"t": 1.5e-3}], "a": null,
                                  "cv": -NaN, "columns": [1, -2.0]})");
  const JsonFields root = document.root();
  EXPECT_EQ(root.get<std::uint64_t>("seed"), std::numeric_limits<std::uint64_t>::max());
  EXPECT_EQ(root.get<std::vector<JsonFields>>("rows").at(0).get<double>("t"), 0.0015);
  EXPECT_THAT(root.get<std::vector<int>>("columns"), ::testing::ElementsAre(1, -2));
  EXPECT_EQ(root.get("a", 7), 7);
}

TEST(JsonDocument, NamesTheFileTheLineAndTheCause) {
  EXPECT_EQ(complaint_about<int>(""), "a.json: the file is empty");
  EXPECT_EQ(complaint_about<int>("[]"), "a.json: line 1: the document must be an object, not '[]'");
  EXPECT_EQ(complaint_about<int>("{}"), "a.json: line 1: the key 'x' is missing");
  EXPECT_EQ(complaint_about<int>("{\n\"x\": 1"),
            "a.json: line 2: invalid JSON: the text ends before its closing '}'");
  EXPECT_EQ(complaint_about<bool>("{\n\n\"x\": 1}"),
            "a.json: line 3: 'x' must be true or false, not '1'");
  EXPECT_EQ(complaint_about<std::vector<std::uint8_t>>("{\"x\": [1,\n256]}"),
            "a.json: line 2: each item of 'x' must be a whole number from 0 to 255, not '256'");
}

}  // namespace
}  // namespace katspp::system
