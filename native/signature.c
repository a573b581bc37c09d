/* C signatures, as lib/gobject/functions.ts parsed them, prepared for libffi. */
#include "addon.h"

static double number_field(napi_value object, const char *name) {
  napi_value value;
  double number = 0;
  napi_get_named_property(addon_env, object, name, &value);
  napi_get_value_double(addon_env, value, &number);
  return number;
}

static Kind read_kind(napi_value description) {
  return (Kind){
      .type = (Type)number_field(description, "type"),
      .direction = (Direction)number_field(description, "direction"),
      .owned = number_field(description, "owned") != 0,
      .gtype = (GType)number_field(description, "gtype"),
      .fallback = number_field(description, "fallback"),
  };
}

static ffi_type *ffi_type_of(const Kind *kind) {
  if (kind->direction != DIRECTION_IN) return &ffi_type_pointer;
  switch (kind->type) {
  case TYPE_VOID: return &ffi_type_void;
  case TYPE_BOOL:
  case TYPE_INT: return &ffi_type_sint;
  case TYPE_UINT: return &ffi_type_uint;
  case TYPE_UINT16: return &ffi_type_uint16;
  case TYPE_INT64: return &ffi_type_sint64;
  case TYPE_FLOAT: return &ffi_type_float;
  case TYPE_DOUBLE: return &ffi_type_double;
  default: return &ffi_type_pointer;
  }
}

Signature *as_signature(napi_value value) {
  void *signature = NULL;
  napi_get_value_external(addon_env, value, &signature);
  return signature;
}

/* Closures and signatures belong to static GTypes, which never go away. This keeps them reachable. */
void keep_forever(gpointer memory) {
  static GSList *kept;
  kept = g_slist_prepend(kept, memory);
}

/* signature(result, parameters) */
JS_FUNCTION(signature) {
  napi_value argv[2], element, external;
  uint32_t count = 0;
  get_arguments(info, 2, argv);
  napi_get_array_length(env, argv[1], &count);
  if (count > MAX_PARAMETERS) {
    napi_throw_range_error(env, NULL, "a signature has too many parameters");
    return NULL;
  }

  Signature *signature = g_new0(Signature, 1);
  keep_forever(signature);
  signature->result = read_kind(argv[0]);
  signature->n_parameters = count;
  signature->n_outputs = signature->result.type != TYPE_VOID;
  for (uint32_t i = 0; i < count; i++) {
    napi_get_element(env, argv[1], i, &element);
    signature->parameters[i] = read_kind(element);
    signature->ffi_parameters[i] = ffi_type_of(&signature->parameters[i]);
    signature->n_outputs += signature->parameters[i].direction != DIRECTION_IN;
  }
  ffi_prep_cif(&signature->cif, FFI_DEFAULT_ABI, count, ffi_type_of(&signature->result), signature->ffi_parameters);
  napi_create_external(env, signature, NULL, NULL, &external);
  return external;
}
