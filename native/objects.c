/* GObjects to and from node-gtk's wrappers. */
#include "addon.h"

static GQuark adopted_quark;
static GObject *carried;

static void carrier_get_property(GObject *carrier G_GNUC_UNUSED, guint id G_GNUC_UNUSED, GValue *value,
                                 GParamSpec *pspec G_GNUC_UNUSED) {
  g_value_set_object(value, carried);
}

static void carrier_class_init(gpointer klass, gpointer data G_GNUC_UNUSED) {
  G_OBJECT_CLASS(klass)->get_property = carrier_get_property;
  g_object_class_install_property(klass, 1, g_param_spec_object("carried", NULL, NULL, G_TYPE_OBJECT, G_PARAM_READABLE));
}

/* carrier(): a new GType. node-gtk cannot wrap an address, but it wraps what this type's property holds. */
JS_FUNCTION(carrier) {
  /* An app may hold two copies of the package, so names include an address from this one. */
  g_autofree char *name = g_strdup_printf("GtkAccessCarrier%p", (void *)&carried);
  adopted_quark = g_quark_from_string(name);
  GType type = g_type_register_static_simple(G_TYPE_OBJECT, name, sizeof(GObjectClass), carrier_class_init,
                                             sizeof(GObject), NULL, 0);
  return from_address((gpointer)type);
}

Adopted *find_adopted(GObject *object) {
  return g_object_get_qdata(object, adopted_quark);
}

/* NULL before adoption, and between the wrapper's collection and the object's finalisation. */
napi_value adopted_wrapper(const Adopted *adopted) {
  napi_value wrapper = NULL;
  if (adopted) napi_get_reference_value(addon_env, adopted->wrapper, &wrapper);
  return wrapper;
}

static void free_adopted(gpointer data) {
  Adopted *adopted = data;
  if (can_run_js()) napi_delete_reference(addon_env, adopted->wrapper);
  g_datalist_clear(&adopted->lent_strings);
  g_free(adopted);
}

/* adopt(wrapper): makes it the `this` of the object's slots. */
JS_FUNCTION(adopt) {
  napi_value wrapper;
  GObject *object;
  get_arguments(info, 1, &wrapper);
  if (!unwrap_object(wrapper, G_TYPE_OBJECT, &object) || adopted_wrapper(find_adopted(object))) return NULL;
  Adopted *adopted = g_new0(Adopted, 1);
  napi_create_reference(env, wrapper, 0, &adopted->wrapper);
  g_object_set_qdata_full(object, adopted_quark, adopted, free_adopted);
  return NULL;
}

napi_value wrap_object(GObject *object) {
  if (!object || object->ref_count == 0) return js_null();
  napi_value wrapper = adopted_wrapper(find_adopted(object));
  if (wrapper) return wrapper;
  carried = object;
  return call_hook(HOOK_WRAP, 0, NULL, &wrapper) ? wrapper : js_null();
}

bool unwrap_object(napi_value value, GType expected, GObject **object) {
  napi_value address;
  if (!call_hook(HOOK_UNWRAP, 1, &value, &address)) return false;
  *object = as_address(address);
  if (*object && G_TYPE_CHECK_INSTANCE_TYPE(*object, expected)) return true;
  g_autofree char *description = g_strconcat("an instance of ", g_type_name(expected), NULL);
  return throw_mismatch(value, description);
}
