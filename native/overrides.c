/* node-gtk 4.1 fills the slot of a `virtual_*` method with its libffi closure. A recent libffi keeps the closure's
 * code at another address, so calling the slot crashes. */
#include "addon.h"
#include <girffi.h>

/* How node-gtk's record of an override begins. Each type has a list of them. */
typedef struct {
  ffi_cif cif;
  ffi_closure *closure;
} Override;

static gpointer code_of(ffi_closure *closure) {
#if GI_CHECK_VERSION(1, 72, 0)
  gpointer code = g_callable_info_get_closure_native_address(NULL, closure);
  if (code) return code;
#endif
  return closure;
}

static void patch_slots(GType type, gpointer *slots, size_t bytes) {
  GQuark overrides = g_quark_from_static_string("gnode_js_vfuncs");
  for (GType owner = type; owner; owner = g_type_parent(owner)) {
    for (GSList *link = g_type_get_qdata(owner, overrides); link; link = link->next) {
      Override *override = link->data;
      for (size_t i = 0; i < bytes / sizeof *slots; i++) {
        /* Both must point at each other, so a node-gtk that is patched, or laid out otherwise, is left alone. */
        if (slots[i] && slots[i] == override->closure && override->closure->user_data == override)
          slots[i] = code_of(override->closure);
      }
    }
  }
}

/* 0 for an interface that no typelib describes, which node-gtk cannot override either. */
static size_t vtable_size(GType interface) {
  GIBaseInfo *info = g_irepository_find_by_gtype(NULL, interface);
  if (!info) return 0;
  GIStructInfo *vtable = g_interface_info_get_iface_struct(info);
  size_t size = vtable ? g_struct_info_get_size(vtable) : 0;
  g_clear_pointer(&vtable, g_base_info_unref);
  g_base_info_unref(info);
  return size;
}

/* patchOverrides(type): makes its own and its inherited overrides callable. It does not initialise the class. */
JS_FUNCTION(patch_overrides) {
  napi_value argv[1];
  get_arguments(info, 1, argv);
  GType type = (GType)as_address(argv[0]);
  gpointer class = g_type_class_peek(type);
  if (!class) return NULL;

  GTypeQuery query;
  g_type_query(type, &query);
  patch_slots(type, class, query.class_size);
  g_autofree GType *interfaces = g_type_interfaces(type, NULL);
  for (GType *interface = interfaces; *interface; interface++)
    patch_slots(type, g_type_interface_peek(class, *interface), vtable_size(*interface));
  return NULL;
}
