"""Reads the name, role and states of every node of the app with this pid."""
import json
import sys
import time

import pyatspi


def walk(node):
    return [node.name, node.getRoleName(), node.getState().getStates(), [walk(child) for child in node]]


def count(tree):
    return 1 + sum(map(count, tree[3]))


app = next(app for app in pyatspi.Registry.getDesktop(0) if app.get_process_id() == int(sys.argv[1]))
start = time.perf_counter()
tree = walk(app)
print(json.dumps({"ms": (time.perf_counter() - start) * 1000, "nodes": count(tree)}))
