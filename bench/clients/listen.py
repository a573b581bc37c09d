"""Listens to every event, and asks for nothing beyond what libatspi itself does on meeting an app."""
import pyatspi
from gi.repository import GLib

# libatspi warns of each GTK 4 app that it meets before the app serves its cache.
GLib.log_set_handler("dbind", GLib.LogLevelFlags.LEVEL_WARNING, lambda *_: None)
pyatspi.Registry.registerEventListener(lambda event: None, "object", "window", "document", "focus")
print("listening", flush=True)
pyatspi.Registry.start(gil=False)
