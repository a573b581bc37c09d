/* Calls from JavaScript to a C function or a parent's slot. */
#include "addon.h"

static void release_inputs(const Signature *signature, GIArgument *values, unsigned count, bool called) {
  for (unsigned i = 0; i < count; i++) {
    const Kind *kind = &signature->parameters[i];
    if (kind->direction == DIRECTION_IN && !(called && kind->owned)) release(kind, &values[i]);
  }
}

static napi_value take_output(const Kind *kind, GIArgument *argument) {
  napi_value value = to_js(kind, argument);
  if (kind->owned) release(kind, argument);
  return value;
}

/* One output is returned as it is, and several as an array. */
static napi_value take_outputs(const Signature *signature, GIArgument *result, GIArgument *values) {
  napi_value outputs[MAX_PARAMETERS + 1] = {NULL}, array;
  unsigned count = 0;
  if (signature->result.type != TYPE_VOID) outputs[count++] = take_output(&signature->result, result);
  for (unsigned i = 0; i < signature->n_parameters; i++) {
    const Kind *kind = &signature->parameters[i];
    if (kind->direction != DIRECTION_IN) outputs[count++] = take_output(kind, &values[i]);
  }
  if (count < 2) return outputs[0];
  napi_create_array_with_length(addon_env, count, &array);
  for (unsigned i = 0; i < count; i++) napi_set_element(addon_env, array, i, outputs[i]);
  return array;
}

/* libffi widens a small integer result to a whole register. */
static void narrow_result(const Kind *kind, GIArgument *result) {
  if (kind->type == TYPE_UINT16) result->v_uint16 = (guint16)result->v_ulong;
  else if (kind->type >= TYPE_BOOL && kind->type <= TYPE_UINT) result->v_uint = (guint)result->v_ulong;
}

static JS_FUNCTION(call) {
  napi_value argv[MAX_PARAMETERS + 1];
  size_t argc = G_N_ELEMENTS(argv);
  Signature *signature;
  napi_get_cb_info(env, info, &argc, argv, NULL, (void **)&signature);

  GIArgument values[MAX_PARAMETERS], result;
  void *out_pointers[MAX_PARAMETERS], *arguments[MAX_PARAMETERS];
  for (unsigned i = 0, next = 1; i < signature->n_parameters; i++) {
    const Kind *kind = &signature->parameters[i];
    out_pointers[i] = &values[i];
    arguments[i] = kind->direction == DIRECTION_IN ? (void *)&values[i] : &out_pointers[i];
    if (kind->direction == DIRECTION_OUT) {
      set_fallback(kind, &values[i]);
    } else if (!to_c(kind, argv[next++], &values[i])) {
      release_inputs(signature, values, i, false);
      return NULL;
    }
  }

  gpointer function = as_address(argv[0]);
  if (function) {
    ffi_call(&signature->cif, FFI_FN(function), &result, arguments);
    narrow_result(&signature->result, &result);
  } else {
    set_fallback(&signature->result, &result);
  }
  napi_value outputs = take_outputs(signature, &result, values);
  release_inputs(signature, values, signature->n_parameters, function != NULL);
  return outputs;
}

/* bind(signature): a function of (address, ...inputs). Address 0, an empty slot, gives the fallbacks. */
JS_FUNCTION(bind) {
  napi_value signature, function;
  get_arguments(info, 1, &signature);
  napi_create_function(env, "call", NAPI_AUTO_LENGTH, js_call, as_signature(signature), &function);
  return function;
}
