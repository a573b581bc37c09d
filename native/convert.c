/* Single values between JavaScript and C. `to_c` always makes a copy or a reference; `release` undoes it. */
#include "addon.h"
#include <math.h>
#include <string.h>

#define MAX_SAFE_INTEGER 9007199254740991.0

size_t size_of(const Kind *kind) {
  switch (kind->type) {
  case TYPE_VOID: return 0;
  case TYPE_UINT16: return 2;
  case TYPE_BOOL:
  case TYPE_INT:
  case TYPE_UINT:
  case TYPE_FLOAT: return 4;
  case TYPE_INT64:
  case TYPE_DOUBLE: return 8;
  default: return sizeof(gpointer);
  }
}

static void set_number(Type type, double number, GIArgument *argument) {
  switch (type) {
  case TYPE_BOOL:
  case TYPE_INT: argument->v_int = (int)number; break;
  case TYPE_UINT: argument->v_uint = (guint)number; break;
  case TYPE_UINT16: argument->v_uint16 = (guint16)number; break;
  case TYPE_INT64: argument->v_int64 = (gint64)number; break;
  case TYPE_FLOAT: argument->v_float = (float)number; break;
  case TYPE_DOUBLE: argument->v_double = number; break;
  default: argument->v_size = (gsize)number;
  }
}

void set_fallback(const Kind *kind, GIArgument *argument) {
  set_number(kind->type, kind->fallback, argument);
}

static bool integer_to_c(Type type, napi_value value, double min, double max, GIArgument *argument) {
  double number;
  bool is_number = napi_get_value_double(addon_env, value, &number) == napi_ok;
  if (!is_number || !(number >= min && number <= max) || number != (double)(gint64)number) {
    char expected[80];
    g_snprintf(expected, sizeof expected, "a whole number from %.0f to %.0f", min, max);
    return throw_mismatch(value, expected);
  }
  set_number(type, number, argument);
  return true;
}

static bool is_nullish(napi_value value) {
  napi_valuetype type;
  napi_typeof(addon_env, value, &type);
  return type == napi_null || type == napi_undefined;
}

static bool pointer_to_c(napi_value value, GIArgument *argument) {
  argument->v_pointer = NULL;
  int64_t address;
  if (napi_get_value_int64(addon_env, value, &address) == napi_ok) {
    argument->v_pointer = (gpointer)(guintptr)address;
    return true;
  }
  if (napi_get_typedarray_info(addon_env, value, NULL, NULL, &argument->v_pointer, NULL, NULL) == napi_ok) return true;
  return is_nullish(value) || unwrap_object(value, G_TYPE_OBJECT, (GObject **)&argument->v_pointer);
}

bool to_c(const Kind *kind, napi_value value, GIArgument *argument) {
  double number;
  bool truth;
  argument->v_uint64 = 0;
  switch (kind->type) {
  case TYPE_VOID: return true;
  case TYPE_BOOL:
    if (napi_get_value_bool(addon_env, value, &truth) != napi_ok) return throw_mismatch(value, "true or false");
    argument->v_boolean = truth;
    return true;
  case TYPE_INT: return integer_to_c(TYPE_INT, value, G_MININT, G_MAXINT, argument);
  case TYPE_UINT: return integer_to_c(TYPE_UINT, value, 0, G_MAXUINT, argument);
  case TYPE_UINT16: return integer_to_c(TYPE_UINT16, value, 0, G_MAXUINT16, argument);
  case TYPE_SIZE: return integer_to_c(TYPE_SIZE, value, 0, MIN(MAX_SAFE_INTEGER, (double)G_MAXSIZE), argument);
  case TYPE_INT64: return integer_to_c(TYPE_INT64, value, -MAX_SAFE_INTEGER, MAX_SAFE_INTEGER, argument);
  case TYPE_FLOAT:
  case TYPE_DOUBLE:
    if (napi_get_value_double(addon_env, value, &number) != napi_ok || isnan(number))
      return throw_mismatch(value, "a number");
    set_number(kind->type, number, argument);
    return true;
  case TYPE_POINTER: return pointer_to_c(value, argument);
  case TYPE_STRING:
    argument->v_string = as_string(value);
    return argument->v_string || is_nullish(value) || throw_mismatch(value, "a string or null");
  case TYPE_SELF:
  case TYPE_OBJECT:
    if (is_nullish(value)) return true;
    if (!unwrap_object(value, kind->gtype, (GObject **)&argument->v_pointer)) return false;
    g_object_ref(argument->v_pointer);
    return true;
  }
  return false;
}

void release(const Kind *kind, GIArgument *argument) {
  if (kind->type == TYPE_STRING) g_free(argument->v_string);
  else if (kind->type >= TYPE_SELF && argument->v_pointer) g_object_unref(argument->v_pointer);
}

napi_value to_js(const Kind *kind, const GIArgument *argument) {
  napi_value value = NULL;
  switch (kind->type) {
  case TYPE_VOID: napi_get_undefined(addon_env, &value); break;
  case TYPE_BOOL: napi_get_boolean(addon_env, argument->v_boolean, &value); break;
  case TYPE_INT: napi_create_int32(addon_env, argument->v_int, &value); break;
  case TYPE_UINT: napi_create_uint32(addon_env, argument->v_uint, &value); break;
  case TYPE_UINT16: napi_create_uint32(addon_env, argument->v_uint16, &value); break;
  case TYPE_INT64: napi_create_int64(addon_env, argument->v_int64, &value); break;
  case TYPE_FLOAT: napi_create_double(addon_env, argument->v_float, &value); break;
  case TYPE_DOUBLE: napi_create_double(addon_env, argument->v_double, &value); break;
  case TYPE_SIZE:
  case TYPE_POINTER: return from_address(argument->v_pointer);
  case TYPE_STRING:
    if (argument->v_string) napi_create_string_utf8(addon_env, argument->v_string, NAPI_AUTO_LENGTH, &value);
    break;
  case TYPE_SELF:
  case TYPE_OBJECT: return wrap_object(argument->v_pointer);
  }
  return value ? value : js_null();
}

/* read(address, kind): the value stored there. */
JS_FUNCTION(read) {
  napi_value argv[2];
  get_arguments(info, 2, argv);
  const Kind *kind = &as_signature(argv[1])->result;
  GIArgument address, stored;
  if (!pointer_to_c(argv[0], &address)) return NULL;
  memcpy(&stored, address.v_pointer, size_of(kind));
  return to_js(kind, &stored);
}

/* write(address, kind, value): the memory then owns the string or reference. */
JS_FUNCTION(write) {
  napi_value argv[3];
  get_arguments(info, 3, argv);
  const Kind *kind = &as_signature(argv[1])->result;
  GIArgument address, stored;
  if (pointer_to_c(argv[0], &address) && to_c(kind, argv[2], &stored))
    memcpy(address.v_pointer, &stored, size_of(kind));
  return NULL;
}
