/* The module's entry point, and the hooks through which C asks JavaScript for help. */
#include "addon.h"
#include <string.h>

napi_env addon_env;
static GThread *js_thread;
static napi_ref hooks[N_HOOKS];

bool can_run_js(void) {
  return js_thread == g_thread_self();
}

bool call_hook(Hook hook, size_t argc, const napi_value *argv, napi_value *result) {
  napi_value function;
  napi_get_reference_value(addon_env, hooks[hook], &function);
  return napi_call_function(addon_env, function, function, argc, argv, result) == napi_ok;
}

/* Throws, and returns false so that a conversion can end with `return throw_mismatch(...)`. */
bool throw_mismatch(napi_value value, const char *expected) {
  napi_value argv[2] = {value};
  napi_create_string_utf8(addon_env, expected, NAPI_AUTO_LENGTH, &argv[1]);
  call_hook(HOOK_MISMATCH, 2, argv, NULL);
  return false;
}

void get_arguments(napi_callback_info info, size_t argc, napi_value *argv) {
  napi_get_cb_info(addon_env, info, &argc, argv, NULL, NULL);
}

/* Addresses travel as numbers, as they do from node-gtk's System.addressOf. */
gpointer as_address(napi_value value) {
  int64_t address = 0;
  napi_get_value_int64(addon_env, value, &address);
  return (gpointer)(guintptr)address;
}

napi_value from_address(gconstpointer address) {
  napi_value value;
  napi_create_double(addon_env, (double)(guintptr)address, &value);
  return value;
}

/* U+FFFD stands for each NUL, as V8 makes it do for lone surrogates, so that no offset shifts. */
static char *copy_without_nuls(const char *bytes, size_t length) {
  if (!memchr(bytes, 0, length)) return g_strndup(bytes, length);
  GString *copy = g_string_sized_new(length);
  for (size_t i = 0; i < length; i++) {
    if (bytes[i]) g_string_append_c(copy, bytes[i]);
    else g_string_append_unichar(copy, 0xFFFD);
  }
  return g_string_free(copy, FALSE);
}

/* A new UTF-8 string, or NULL if the value is not a string. */
char *as_string(napi_value value) {
  char small[256];
  size_t length;
  if (napi_get_value_string_utf8(addon_env, value, small, sizeof small, &length) != napi_ok) return NULL;
  if (length + 5 < sizeof small) return copy_without_nuls(small, length);

  napi_get_value_string_utf8(addon_env, value, NULL, 0, &length);
  g_autofree char *large = g_malloc(length + 1);
  napi_get_value_string_utf8(addon_env, value, large, length + 1, &length);
  return copy_without_nuls(large, length);
}

napi_value js_null(void) {
  napi_value value;
  napi_get_null(addon_env, &value);
  return value;
}

static JS_FUNCTION(start) {
  napi_value argv[N_HOOKS];
  get_arguments(info, N_HOOKS, argv);
  for (int hook = 0; hook < N_HOOKS; hook++) napi_create_reference(env, argv[hook], 1, &hooks[hook]);
  js_thread = g_thread_self();
  return NULL;
}

/* Stops calls into JavaScript: the AT-SPI bridge reads accessibles from an atexit handler, when V8 is gone. */
static JS_FUNCTION(stop) {
  js_thread = NULL;
  return NULL;
}

#define EXPORT(name, function) {name, NULL, js_##function, NULL, NULL, NULL, napi_enumerable, NULL}

NAPI_MODULE_INIT() {
  if (addon_env) {
    napi_throw_error(env, NULL, "this copy of gtk-access is already loaded in the process");
    return NULL;
  }
  addon_env = env;
  const napi_property_descriptor functions[] = {
      EXPORT("adopt", adopt),         EXPORT("bind", bind),
      EXPORT("busCall", bus_call),    EXPORT("busClaim", bus_claim),
      EXPORT("busFail", bus_fail),    EXPORT("busOpen", bus_open),
      EXPORT("busReply", bus_reply),  EXPORT("busSignal", bus_signal),
      EXPORT("busListen", bus_listen), EXPORT("busWatch", bus_watch),
      EXPORT("carrier", carrier),     EXPORT("closure", closure),
      EXPORT("emit", emit),           EXPORT("fieldOffsets", field_offsets),
      EXPORT("getValue", get_value),  EXPORT("read", read),
      EXPORT("setValue", set_value),  EXPORT("signature", signature),
      EXPORT("start", start),         EXPORT("stop", stop),
      EXPORT("symbol", symbol),       EXPORT("write", write),
      EXPORT("shareNumbers", share_numbers), EXPORT("watchSources", watch_sources),
      EXPORT("patchLoop", patch_loop), EXPORT("patchOverrides", patch_overrides),
  };
  napi_define_properties(env, exports, G_N_ELEMENTS(functions), functions);
  return exports;
}
