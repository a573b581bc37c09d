// The same app as an ES module, in which node-gtk starts the main loop from a timer.
import './app-host.js'
