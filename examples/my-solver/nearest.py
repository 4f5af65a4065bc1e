"""One salesman goes to the nearest node that is left, and the others idle.

It has a fault on purpose, which docs/tutorial.md finds and mends.
"""

import json
import sys

instance = json.load(sys.stdin)
nodes, problem = instance["nodes"], instance["problem"]
start, end = problem["from"][0], problem["to"][0]

path = [start]
left = [node for node in nodes if node not in (start, end)]
while left:
    cost = dict(zip(nodes, instance["costs"][nodes.index(path[-1])]))
    # A missing arc is null.
    within_reach = [node for node in left if cost[node]]
    if not within_reach:
        break
    path.append(min(within_reach, key=cost.__getitem__))
    left.remove(path[-1])

idle = [[start, end]] * (problem["k"] - 1)
print(json.dumps({"paths": [path + [end], *idle]}))
