// .npy, gzip, encodings and escaping.
#include <zlib.h>

#include <cmath>
#include <cstring>

#include "lib/base/text/csv_text.hpp"
#include "lib/base/text/utf8.hpp"
#include "lib/base/text/xml_text.hpp"
#include "lib/testing/reading.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

template <typename Element>
std::string npy_file(const std::string& type, const std::vector<Element>& values,
                     const std::string& rest = "'fortran_order': False, 'shape': (2, 2)") {
  const std::string header = "{'descr': '" + type + "', " + rest + ", }\n";
  std::string file =
      std::string("\x93NUMPY\x01\0", 8) + static_cast<char>(header.size()) + '\0' + header;
  for (const Element value : values) {
    std::string bytes(sizeof value, '\0');
    std::memcpy(bytes.data(), &value, sizeof value);
    file += type[0] == '>' ? std::string(bytes.rbegin(), bytes.rend()) : bytes;
  }
  return file;
}

TEST(Npy, TypesAndOrders) {
  expect_costs(npy_file<std::uint8_t>("|u1", {0, 200, 3, 0}), "0 200/3 0");
  expect_costs(npy_file<std::int16_t>(">i2", {-1, 200, 3, -1}), "0 200/3 0");
  expect_costs(npy_file<std::uint32_t>("<u4", {0, 4'000'000'000, 3, 0}), "0 4000000000/3 0");
  expect_costs(npy_file<std::int64_t>("<i8", {INT64_MAX, 2, 3, INT64_MIN}), "0 2/3 0");
  expect_costs(
      npy_file<std::int32_t>("<i4", {0, 2, 3, 0}, "'fortran_order': True, 'shape': (2, 2)"),
      "0 3/2 0");
  expect_costs(npy_file<float>("<f4", {0, 0.1F, 1234.56F, 0}), "0 0.1/1234.56 0");
  expect_costs(npy_file<double>(">f8", {NAN, 0.1, HUGE_VAL, -HUGE_VAL}), "0 0.1/inf 0");
  expect_costs(npy_file<double>("<f8", {0, 1.0 / 3, 2.0 / 3, 0}), "0 0.333333334/0.666666667 0");
  expect_costs(npy_file<std::uint16_t>("<f2", {0, 0x3E00, 0x7C00, 0}), "0 1.5/inf 0");
}

TEST(Npy, RefusalsNameTheCause) {
  expect_refusal(npy_file<double>("<f8", {0, -HUGE_VAL, 1, 0}), "negative");
  expect_refusal(npy_file<double>("<f8", {0, 1e300, 1, 0}), "above the limit");
  expect_refusal(npy_file<std::int8_t>("|i1", {0, -1, 1, 0}), "row 1, column 2");
  expect_refusal(npy_file<double>("<c8", {0, 1, 1, 0}), "dtype 'c8'");
  expect_refusal(npy_file<float>("<f4", {0, 1, 1}), "takes 16 bytes, but the file holds 12");
  expect_refusal(npy_file<float>("<f4", {}, "'fortran_order': False, 'shape': (4,)"), "'(4,)'");
  expect_refusal(npy_file<float>("<f4", {}, "'fortran_order': False, 'shape': (99999, 99999)"),
                 "more than the limit");
}

TEST(Gzip, OfSeveralMembersAndCutShort) {
  const ScratchFolder scratch;
  const std::string path = scratch.path("roads.csv.gz");
  for (const char* part : {"0,1\n", "2,0\n"}) {
    gzFile file = gzopen(path.c_str(), "ab");
    gzputs(file, part);
    gzclose(file);
  }
  EXPECT_EQ(read_instance(path).name, "roads");
  const std::string bytes = file_text(path);
  expect_costs(bytes, "0 1/2 0");
  expect_refusal(bytes.substr(0, bytes.size() - 3), "cut short");
  EXPECT_THROW(read_instance(scratch.path("absent")), InputError);
  EXPECT_THROW(read_instance(scratch.path("")), InputError);
}

TEST(Encoding, ByteOrderMarksWideTextAndWindows1252) {
  const std::string latin = "Caf\xE9\t0\t1\r\nB\t2\t0\r\n";
  std::string little;
  std::string big;
  for (const char letter : latin) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  for (const std::string& bytes : {latin, little, "\xFF\xFE" + little, "\xFE\xFF" + big,
                                   std::string("\xEF\xBB\xBF"
                                               "Café,0,1\nB,2,0\n")}) {
    EXPECT_EQ(expect_costs(bytes, "0 1/2 0").names, "Café|B");
  }
  const Reading mixed = read_text("é,0,1\n\x80,2,0\n");
  EXPECT_EQ(mixed.names, "é|€");
  EXPECT_THAT(mixed.notices, HasSubstr("Windows-1252"));
  expect_refusal("\xFF\xFE" + little + "x", "cut short");
  expect_refusal("PK\x03\x04 and so on", ".xlsx");
  expect_refusal("<!DOCTYPE html><html>", "web page");
}

TEST(UsersText, StaysText) {
  EXPECT_EQ(text::csv_cell("plain"), "plain");
  EXPECT_EQ(text::csv_cell("=1+1"), "'=1+1");
  EXPECT_EQ(text::csv_cell("@a,\"b\""), "\"'@a,\"\"b\"\"\"");
  EXPECT_EQ(text::xml_text("<é&\"\x01\xFF>"), "&lt;é&amp;&quot;\uFFFD\uFFFD&gt;");
  EXPECT_EQ(text::printable("é\n\x1b[0m\xC2\x9B"), "é\\n\\x1b[0m\\xc2\\x9b");
  EXPECT_EQ(text::whole_characters("a€b", 3), "a");
  EXPECT_EQ(text::whole_characters("a€b", 4), "a€");
  EXPECT_EQ(text::whole_characters("a€b", 9), "a€b");
  EXPECT_EQ(text::valid_utf8("\xED\xA0\x80"), "\uFFFD\uFFFD\uFFFD");
}

}  // namespace
}  // namespace katspp::testing
