/* node-gtk 4.1 runs Node's queues from a main loop source with no handle scope, so each turn leaks three handles. */
#define _GNU_SOURCE
#include "addon.h"
#include <dlfcn.h>

static GSourceFuncs scoped_funcs;
static gboolean (*own_prepare)(GSource *source, gint *timeout);

static gboolean prepare_in_scope(GSource *source, gint *timeout) {
  napi_handle_scope scope;
  if (!can_run_js() || napi_open_handle_scope(addon_env, &scope) != napi_ok) return own_prepare(source, timeout);
  gboolean is_ready = own_prepare(source, timeout);
  napi_close_handle_scope(addon_env, scope);
  return is_ready;
}

static bool is_from_node_gtk(const GSource *source) {
  Dl_info library;
  return source && dladdr(source->source_funcs, &library) && g_str_has_suffix(library.dli_fname, "node_gtk.node");
}

/* scopeLoop(): gives that source a scope. Call it while the main loop runs, since the source comes with the first. */
JS_FUNCTION(scope_loop) {
  /* GLib cannot list sources, but numbers them in order. */
  g_autoptr(GSource) newest = g_idle_source_new();
  guint end = g_source_attach(newest, NULL);
  g_source_destroy(newest);
  for (guint id = 1; id < end && !own_prepare; id++) {
    GSource *source = g_main_context_find_source_by_id(NULL, id);
    if (!is_from_node_gtk(source) || !source->source_funcs->prepare) continue;
    scoped_funcs = *source->source_funcs;
    own_prepare = scoped_funcs.prepare;
    scoped_funcs.prepare = prepare_in_scope;
    source->source_funcs = &scoped_funcs;
  }
  return NULL;
}
