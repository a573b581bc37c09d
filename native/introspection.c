/* Addresses and layouts from the typelibs, so that the addon links to no toolkit. */
#include "addon.h"
#include <gmodule.h>
#include <string.h>

/* symbol(library, name): its address, or 0. The library is a loaded namespace or, with a dot, a file name. */
JS_FUNCTION(symbol) {
  napi_value argv[2];
  get_arguments(info, 2, argv);
  g_autofree char *library = as_string(argv[0]);
  g_autofree char *name = as_string(argv[1]);
  gpointer address = NULL;
  if (strchr(library, '.')) {
    GModule *module = g_module_open(library, G_MODULE_BIND_LAZY);
    if (module) g_module_symbol(module, name, &address);
  } else if (g_irepository_is_registered(NULL, library, NULL)) {
    g_typelib_symbol(g_irepository_require(NULL, library, NULL, 0, NULL), name, &address);
  }
  return from_address(address);
}

/* fieldOffsets(namespace, struct): byte offsets by field name, or null. Slots with no introspection count too. */
JS_FUNCTION(field_offsets) {
  napi_value argv[2], offsets = js_null(), offset;
  get_arguments(info, 2, argv);
  g_autofree char *namespace = as_string(argv[0]);
  g_autofree char *name = as_string(argv[1]);
  if (!g_irepository_is_registered(NULL, namespace, NULL)) return offsets;
  GIBaseInfo *record = g_irepository_find_by_name(NULL, namespace, name);
  if (!record) return offsets;

  if (GI_IS_STRUCT_INFO(record)) {
    napi_create_object(env, &offsets);
    for (int i = 0; i < g_struct_info_get_n_fields(record); i++) {
      GIFieldInfo *field = g_struct_info_get_field(record, i);
      napi_create_int32(env, g_field_info_get_offset(field), &offset);
      napi_set_named_property(env, offsets, g_base_info_get_name(field), offset);
      g_base_info_unref(field);
    }
  }
  g_base_info_unref(record);
  return offsets;
}
