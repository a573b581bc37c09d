/* Patches the source from which node-gtk 4.1 runs Node's event loop inside GLib's. See lib/gobject/node-loop.ts too. */
#include "addon.h"

bool has_run_js;
static napi_ref on_turn;
static GSource *node_source;
static const GSourceFuncs *own;

/* libuv does nothing while no handle has a reference, though the app lives on in GLib's loop. This one has a
 * reference only while the source uses libuv, so it never keeps the process from ending. */
static napi_threadsafe_function anchor;

/* Whether this turn of the main loop, and the last, ran nothing that could leave a promise's callback waiting. */
static bool is_quiet, was_quiet;

static bool enter(napi_handle_scope *scope) {
  if (!can_run_js() || napi_open_handle_scope(addon_env, scope) != napi_ok) return false;
  napi_ref_threadsafe_function(addon_env, anchor);
  return true;
}

static void leave(napi_handle_scope scope) {
  napi_unref_threadsafe_function(addon_env, anchor);
  napi_close_handle_scope(addon_env, scope);
}

static bool are_timers_running(void) {
  napi_value function, result;
  bool are_running = true;
  napi_get_reference_value(addon_env, on_turn, &function);
  if (napi_call_function(addon_env, function, function, 0, NULL, &result) == napi_ok)
    napi_get_value_bool(addon_env, result, &are_running);
  return are_running;
}

/* node-gtk runs promises' callbacks here, where it leaks three handles unless it is given a scope. */
static gboolean prepare(GSource *source, gint *timeout) {
  napi_handle_scope scope;
  if (!enter(&scope)) return FALSE;
  bool are_running = are_timers_running();
  gboolean is_ready = own->prepare(source, timeout);
  leave(scope);
  /* Such a callback may quit the app, draw or add a source, which GLib notices only on its next turn. */
  if (!was_quiet) *timeout = 0;
  else if (!are_running && *timeout != 0) *timeout = 1;
  return is_ready;
}

static gboolean dispatch(GSource *source, GSourceFunc callback, gpointer data) {
  napi_handle_scope scope;
  if (!enter(&scope)) return G_SOURCE_CONTINUE;
  own->dispatch(source, callback, data);
  leave(scope);
  has_run_js = true;
  return G_SOURCE_CONTINUE;
}

/* At the highest priority, GLib calls this as each turn begins. */
static gboolean are_promises_due(GSource *source G_GNUC_UNUSED, gint *timeout G_GNUC_UNUSED) {
  was_quiet = is_quiet;
  is_quiet = false;
  return has_run_js;
}

/* Runs promises' callbacks before `prepare` can, since GLib lets no dialog run its own loop from there. */
static gboolean run_promises(GSource *source G_GNUC_UNUSED, GSourceFunc callback G_GNUC_UNUSED,
                             gpointer data G_GNUC_UNUSED) {
  napi_handle_scope scope;
  gint timeout;
  has_run_js = false;
  if (!enter(&scope)) return G_SOURCE_CONTINUE;
  own->prepare(node_source, &timeout);
  leave(scope);
  is_quiet = true;
  return G_SOURCE_CONTINUE;
}

/* At the lowest priority, GLib calls this only when no other source is ready. */
static gboolean note_quiet(GSource *source G_GNUC_UNUSED) {
  is_quiet = true;
  return FALSE;
}

/* node-gtk adds its source as the first main loop starts, which may be before or after we are loaded. */
static gboolean patch_source(GSource *source) {
  static GSourceFuncs patched = {.prepare = prepare, .dispatch = dispatch};
  static GSourceFuncs promises = {.prepare = are_promises_due, .dispatch = run_promises}, last = {.check = note_quiet};
  if (!source->source_funcs->prepare) return TRUE;
  node_source = source;
  own = source->source_funcs;
  source->source_funcs = &patched;
  /* It must keep count of the turns of a dialog that a promise runs. */
  g_source_set_can_recurse(attach_source(&promises, sizeof *source, G_MININT), TRUE);
  attach_source(&last, sizeof *source, G_MAXINT);
  return FALSE;
}

/* patchLoop(onTurn): `onTurn` runs on each turn, and is called again within a millisecond if it gives false. */
JS_FUNCTION(patch_loop) {
  napi_value function, name;
  get_arguments(info, 1, &function);
  napi_create_reference(env, function, 1, &on_turn);
  napi_create_string_utf8(env, "gtk-access", NAPI_AUTO_LENGTH, &name);
  napi_create_threadsafe_function(env, function, NULL, name, 0, 1, NULL, NULL, NULL, NULL, &anchor);
  napi_unref_threadsafe_function(env, anchor);
  watch_sources("node_gtk.node", patch_source);
  return NULL;
}
