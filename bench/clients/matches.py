"""Prints the milliseconds that one search for status bars takes in the window of the app with this pid."""
import sys
import time

import pyatspi
from gi.repository import Atspi

Atspi.set_timeout(60000, 60000)
app = next(app for app in pyatspi.Registry.getDesktop(0) if app.get_process_id() == int(sys.argv[1]))
ALL, ANY = Atspi.CollectionMatchType.ALL, Atspi.CollectionMatchType.ANY
rule = Atspi.MatchRule.new(Atspi.StateSet.new([]), ALL, {}, ALL, [Atspi.Role.STATUS_BAR], ANY, [], ALL, False)
window = app[0]
start = time.perf_counter()
found = Atspi.Collection.get_matches(window, rule, Atspi.CollectionSortOrder.CANONICAL, 0, True)
taken = time.perf_counter() - start
assert len(found) == 1, found
print(taken * 1000)
