/* D-Bus values between JavaScript and GVariant. Every container is an array, and a variant is [signature, value]. */
#include "addon.h"

/* A client could otherwise fill V8's heap with one message. */
#define MAX_VALUES (1 << 20)

static bool number_within(napi_value value, double min, double max, double *number) {
  if (napi_get_value_double(addon_env, value, number) == napi_ok && *number >= min && *number <= max) return true;
  return throw_mismatch(value, "a number within its D-Bus type's range");
}

static GVariant *basic_to_variant(char type, napi_value value) {
  double number;
  bool truth;
  switch (type) {
  case 'b':
    if (napi_get_value_bool(addon_env, value, &truth) == napi_ok) return g_variant_new_boolean(truth);
    break;
  case 'd':
    if (napi_get_value_double(addon_env, value, &number) == napi_ok) return g_variant_new_double(number);
    break;
  case 'y': return number_within(value, 0, G_MAXUINT8, &number) ? g_variant_new_byte(number) : NULL;
  case 'n': return number_within(value, G_MININT16, G_MAXINT16, &number) ? g_variant_new_int16(number) : NULL;
  case 'q': return number_within(value, 0, G_MAXUINT16, &number) ? g_variant_new_uint16(number) : NULL;
  case 'i': return number_within(value, G_MININT32, G_MAXINT32, &number) ? g_variant_new_int32(number) : NULL;
  case 'u': return number_within(value, 0, G_MAXUINT32, &number) ? g_variant_new_uint32(number) : NULL;
  case 's':
  case 'o': {
    g_autofree char *text = as_string(value);
    if (text && type == 's') return g_variant_new_take_string(g_steal_pointer(&text));
    if (text && g_variant_is_object_path(text)) return g_variant_new_object_path(text);
  }
  }
  throw_mismatch(value, "a value of its D-Bus type");
  return NULL;
}

static GVariant *to_variant(const GVariantType *type, napi_value value);

static GVariant *boxed_to_variant(napi_value pair) {
  napi_value signature, value;
  if (napi_get_element(addon_env, pair, 0, &signature) != napi_ok ||
      napi_get_element(addon_env, pair, 1, &value) != napi_ok)
    return NULL;
  g_autofree char *text = as_string(signature);
  if (!text || !g_variant_is_signature(text) || !g_variant_type_string_is_valid(text)) {
    throw_mismatch(signature, "one D-Bus type");
    return NULL;
  }
  GVariant *inner = to_variant((const GVariantType *)text, value);
  return inner ? g_variant_new_variant(inner) : NULL;
}

static GVariant *container_to_variant(const GVariantType *type, napi_value array, uint32_t length) {
  bool is_array = g_variant_type_is_array(type);
  if (!is_array && length != g_variant_type_n_items(type)) {
    throw_mismatch(array, "one value for each in its D-Bus type");
    return NULL;
  }
  const GVariantType *item_type = is_array ? g_variant_type_element(type) : g_variant_type_first(type);
  g_autofree GVariant **items = g_new(GVariant *, length);
  for (uint32_t i = 0; i < length; i++) {
    napi_value item;
    if (napi_get_element(addon_env, array, i, &item) != napi_ok || !(items[i] = to_variant(item_type, item))) {
      while (i-- > 0) g_variant_unref(items[i]);
      return NULL;
    }
    if (!is_array) item_type = g_variant_type_next(item_type);
  }
  if (is_array) return g_variant_new_array(item_type, items, length);
  if (g_variant_type_is_dict_entry(type)) return g_variant_new_dict_entry(items[0], items[1]);
  return g_variant_new_tuple(items, length);
}

/* A selection can hold a million, and a GVariant for each would freeze the app. */
static GVariant *ints_to_variant(napi_value array, uint32_t length) {
  g_autofree gint32 *ints = g_new(gint32, length);
  for (uint32_t i = 0; i < length; i++) {
    napi_value item;
    double number;
    if (napi_get_element(addon_env, array, i, &item) != napi_ok || !number_within(item, G_MININT32, G_MAXINT32, &number))
      return NULL;
    ints[i] = number;
  }
  return g_variant_new_fixed_array(G_VARIANT_TYPE_INT32, ints, length, sizeof *ints);
}

static GVariant *to_variant(const GVariantType *type, napi_value value) {
  char first = *g_variant_type_peek_string(type);
  if (first != 'a' && first != '(' && first != '{' && first != 'v') return basic_to_variant(first, value);
  uint32_t length;
  if (napi_get_array_length(addon_env, value, &length) != napi_ok) {
    throw_mismatch(value, "an array");
    return NULL;
  }
  if (g_variant_type_equal(type, G_VARIANT_TYPE("ai"))) return ints_to_variant(value, length);
  return first == 'v' ? boxed_to_variant(value) : container_to_variant(type, value, length);
}

/* A floating tuple, or NULL with an exception pending. */
GVariant *to_body(napi_value signature, napi_value values) {
  g_autofree char *inner = as_string(signature);
  if (!inner || !g_variant_is_signature(inner)) {
    throw_mismatch(signature, "a D-Bus signature");
    return NULL;
  }
  g_autofree char *type = g_strconcat("(", inner, ")", NULL);
  return to_variant((const GVariantType *)type, values);
}

napi_value from_string(const char *text) {
  napi_value value = NULL;
  napi_create_string_utf8(addon_env, text ? text : "", NAPI_AUTO_LENGTH, &value);
  return value;
}

static napi_value from_variant(GVariant *variant, gsize *room);

static napi_value from_container(GVariant *container, gsize *room) {
  gsize length = g_variant_n_children(container);
  if (length > *room) return NULL;
  *room -= length;
  bool is_boxed = g_variant_is_of_type(container, G_VARIANT_TYPE_VARIANT);
  napi_value array;
  napi_create_array(addon_env, &array);
  for (gsize i = 0; i < length; i++) {
    g_autoptr(GVariant) child = g_variant_get_child_value(container, i);
    napi_value item = from_variant(child, room);
    if (!item) return NULL;
    if (is_boxed) napi_set_element(addon_env, array, 0, from_string(g_variant_get_type_string(child)));
    napi_set_element(addon_env, array, i + is_boxed, item);
  }
  return array;
}

static napi_value from_variant(GVariant *variant, gsize *room) {
  napi_value value = NULL;
  switch (g_variant_classify(variant)) {
  case 'b': napi_get_boolean(addon_env, g_variant_get_boolean(variant), &value); break;
  case 'y': napi_create_uint32(addon_env, g_variant_get_byte(variant), &value); break;
  case 'n': napi_create_int32(addon_env, g_variant_get_int16(variant), &value); break;
  case 'q': napi_create_uint32(addon_env, g_variant_get_uint16(variant), &value); break;
  case 'i': napi_create_int32(addon_env, g_variant_get_int32(variant), &value); break;
  case 'u': napi_create_uint32(addon_env, g_variant_get_uint32(variant), &value); break;
  case 'd': napi_create_double(addon_env, g_variant_get_double(variant), &value); break;
  case 's':
  case 'o': return from_string(g_variant_get_string(variant, NULL));
  default: return g_variant_is_container(variant) ? from_container(variant, room) : NULL;
  }
  return value;
}

/* An array, or null if the message is too large or has a type that AT-SPI never uses. */
napi_value values_of(GDBusMessage *message) {
  GVariant *body = g_dbus_message_get_body(message);
  gsize room = MAX_VALUES;
  napi_value values = NULL;
  if (body) values = from_container(body, &room);
  else napi_create_array(addon_env, &values);
  return values ? values : js_null();
}
