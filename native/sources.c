/* Finds the sources that other libraries add to the main loop. GLib cannot list them, but numbers them in order. */
#define _GNU_SOURCE
#include "addon.h"
#include <dlfcn.h>
#include <string.h>

typedef struct {
  GSource source;
  char *library;
  GHashTable *verdicts; /* For each table of functions, whether it is the library's. Asking dladdr is slow. */
  guint next;
  SourceFound on_found;
} Watcher;

GSource *attach_source(GSourceFuncs *funcs, guint size, gint priority) {
  g_autoptr(GSource) source = g_source_new(funcs, size);
  g_source_set_priority(source, priority);
  g_source_attach(source, NULL);
  return source;
}

static bool is_wanted(const Watcher *watcher, const GSourceFuncs *funcs) {
  gpointer verdict;
  if (!g_hash_table_lookup_extended(watcher->verdicts, funcs, NULL, &verdict)) {
    Dl_info found;
    verdict = GINT_TO_POINTER(dladdr(funcs, &found) && strstr(found.dli_fname, watcher->library));
    g_hash_table_insert(watcher->verdicts, (gpointer)funcs, verdict);
  }
  return verdict;
}

/* Runs before any other source on each turn. */
static gboolean look(GSource *self, gint *timeout G_GNUC_UNUSED) {
  static GSourceFuncs inert;
  Watcher *watcher = (Watcher *)self;
  GSource *probe = attach_source(&inert, sizeof *probe, G_PRIORITY_DEFAULT);
  guint newest = g_source_get_id(probe);
  g_source_destroy(probe);
  for (guint id = watcher->next; id < newest; id++) {
    GSource *source = g_main_context_find_source_by_id(NULL, id);
    if (!source || !is_wanted(watcher, source->source_funcs) || watcher->on_found(source)) continue;
    g_source_destroy(self);
    break;
  }
  watcher->next = newest + 1;
  return FALSE;
}

static void finalize(GSource *self) {
  g_free(((Watcher *)self)->library);
  g_hash_table_unref(((Watcher *)self)->verdicts);
}

void watch_sources(const char *library, SourceFound on_found) {
  static GSourceFuncs funcs = {.prepare = look, .finalize = finalize};
  Watcher *watcher = (Watcher *)attach_source(&funcs, sizeof *watcher, G_MININT);
  watcher->library = g_strdup(library);
  watcher->verdicts = g_hash_table_new(NULL, NULL);
  watcher->next = 1;
  watcher->on_found = on_found;
}

/* watchSources(library, onFound): as above, with the address of a C function. */
JS_FUNCTION(watch_sources) {
  napi_value argv[2];
  get_arguments(info, 2, argv);
  g_autofree char *library = as_string(argv[0]);
  watch_sources(library, (SourceFound)as_address(argv[1]));
  return NULL;
}
