/* Calls from C to JavaScript: a function pointer for a slot or callback, which cannot throw. */
#include "addon.h"
#include <string.h>

/* A caller may hold a lent string while it asks for more, so a replaced one outlives this many others. */
#define N_RETIRED_STRINGS 1024

typedef struct {
  Signature *signature;
  napi_ref function;
  GQuark label;       /* Names the function in fault reports. */
  GQuark key;         /* Unique to it, even where two classes share a name. */
  gpointer when_unadopted;  /* Answers when there is no `this`. */
  GData *lent_strings;
} Closure;

typedef GIArgument Outputs[MAX_PARAMETERS + 1]; /* The result comes first; the rest line up with the parameters. */

static const Kind *output_kind(const Signature *signature, unsigned index) {
  if (index == 0) return signature->result.type == TYPE_VOID ? NULL : &signature->result;
  const Kind *kind = &signature->parameters[index - 1];
  return kind->direction == DIRECTION_IN ? NULL : kind;
}

static char *lend_string(GData **lender, GQuark key, char *string) {
  static char *retired[N_RETIRED_STRINGS];
  static unsigned next_retired;

  char *previous = g_datalist_id_get_data(lender, key);
  if (previous && strcmp(previous, string) == 0) {
    g_free(string);
    return previous;
  }
  if (previous) {
    g_free(retired[next_retired]);
    retired[next_retired] = g_datalist_id_remove_no_notify(lender, key);
    next_retired = (next_retired + 1) % N_RETIRED_STRINGS;
  }
  g_datalist_id_set_data_full(lender, key, string, g_free);
  return string;
}

static bool check_output_count(const Signature *signature, napi_value returned) {
  uint32_t length;
  if (signature->n_outputs < 2) return true;
  if (napi_get_array_length(addon_env, returned, &length) == napi_ok && length == signature->n_outputs) return true;
  char expected[32];
  g_snprintf(expected, sizeof expected, "an array of %u values", signature->n_outputs);
  return throw_mismatch(returned, expected);
}

/* Numbers that a function has checked and left here, since reading an array is slow. The first says that it has. */
static double *shared;

/* shareNumbers(array): a Float64Array with room for every output, which the caller keeps alive. */
JS_FUNCTION(share_numbers) {
  napi_value array;
  get_arguments(info, 1, &array);
  napi_get_typedarray_info(env, array, NULL, NULL, (void **)&shared, NULL, NULL);
  return NULL;
}

/* The outputs are ints and doubles, but for one string at most, which the function returned. */
static bool take_shared_outputs(const Signature *signature, napi_value returned, Outputs outputs) {
  shared[0] = 0;
  for (unsigned i = 0, next = 0; i <= signature->n_parameters; i++) {
    const Kind *kind = output_kind(signature, i);
    if (!kind) continue;
    double number = shared[++next];
    if (kind->type == TYPE_INT) outputs[i].v_int = (int)number;
    else if (kind->type == TYPE_DOUBLE) outputs[i].v_double = number;
    else if (!to_c(kind, returned, &outputs[i])) return false;
  }
  return true;
}

/* Converts every output or none. */
static bool convert_outputs(const Signature *signature, napi_value returned, Outputs outputs) {
  if (shared && shared[0]) return take_shared_outputs(signature, returned, outputs);
  if (!check_output_count(signature, returned)) return false;
  for (unsigned i = 0, next = 0; i <= signature->n_parameters; i++) {
    const Kind *kind = output_kind(signature, i);
    if (!kind) continue;
    napi_value value = returned;
    bool found = signature->n_outputs == 1 || napi_get_element(addon_env, returned, next++, &value) == napi_ok;
    if (found && to_c(kind, value, &outputs[i])) continue;
    while (i-- > 0) {
      if ((kind = output_kind(signature, i))) release(kind, &outputs[i]);
    }
    return false;
  }
  return true;
}

/* A lent object needs no reference of ours: node-gtk holds one until the main loop is next idle. */
static void lend_outputs(const Closure *closure, GData **lender, Outputs outputs) {
  for (unsigned i = 0; i <= closure->signature->n_parameters; i++) {
    const Kind *kind = output_kind(closure->signature, i);
    if (!kind || kind->owned || kind->type < TYPE_STRING || !outputs[i].v_pointer) continue;
    if (kind->type == TYPE_STRING) outputs[i].v_string = lend_string(lender, closure->key, outputs[i].v_string);
    else release(kind, &outputs[i]);
  }
}

static void report_fault(const Closure *closure) {
  napi_value argv[2];
  napi_get_and_clear_last_exception(addon_env, &argv[0]);
  napi_create_string_utf8(addon_env, g_quark_to_string(closure->label), NAPI_AUTO_LENGTH, &argv[1]);
  if (!call_hook(HOOK_FAULT, 2, argv, NULL)) napi_get_and_clear_last_exception(addon_env, &argv[0]);
}

static bool run_function(const Closure *closure, napi_value self, void **arguments, Outputs outputs) {
  const Signature *signature = closure->signature;
  napi_value argv[MAX_PARAMETERS], function, returned;
  size_t argc = 0;
  for (unsigned i = 0; i < signature->n_parameters; i++) {
    const Kind *kind = &signature->parameters[i];
    if (kind->type == TYPE_SELF || kind->direction == DIRECTION_OUT) continue;
    GIArgument input = {0};
    const void *source = kind->direction == DIRECTION_INOUT ? *(void **)arguments[i] : arguments[i];
    if (source) memcpy(&input, source, size_of(kind));
    argv[argc++] = to_js(kind, &input);
    if (kind->owned) release(kind, &input);
  }
  napi_get_reference_value(addon_env, closure->function, &function);
  bool has_returned = napi_call_function(addon_env, self, function, argc, argv, &returned) == napi_ok;
  has_run_js = true;
  if (has_returned && convert_outputs(signature, returned, outputs)) return true;
  report_fault(closure);
  return false;
}

static void store_result(const Kind *kind, const GIArgument *value, void *result) {
  switch (kind->type) {
  case TYPE_BOOL:
  case TYPE_INT: *(ffi_sarg *)result = value->v_int; break;
  case TYPE_UINT: *(ffi_arg *)result = value->v_uint; break;
  case TYPE_UINT16: *(ffi_arg *)result = value->v_uint16; break;
  default: memcpy(result, value, size_of(kind));
  }
}

static void store_outputs(const Signature *signature, bool answered, Outputs outputs, void *result, void **arguments) {
  for (unsigned i = 0; i <= signature->n_parameters; i++) {
    const Kind *kind = output_kind(signature, i);
    if (!kind || (!answered && kind->direction == DIRECTION_INOUT)) continue;
    if (!answered) set_fallback(kind, &outputs[i]);
    if (i == 0) store_result(kind, &outputs[i], result);
    else if (*(void **)arguments[i - 1]) memcpy(*(void **)arguments[i - 1], &outputs[i], size_of(kind));
    else if (kind->owned) release(kind, &outputs[i]);
  }
}

static void on_call(ffi_cif *cif, void *result, void **arguments, void *data) {
  Closure *closure = data;
  const Signature *signature = closure->signature;
  Outputs outputs;
  bool can_run = can_run_js();
  bool has_self = signature->n_parameters > 0 && signature->parameters[0].type == TYPE_SELF;
  Adopted *adopted = can_run && has_self ? find_adopted(*(GObject **)arguments[0]) : NULL;
  bool answered = false, ran = false;

  napi_handle_scope scope;
  if (can_run && napi_open_handle_scope(addon_env, &scope) == napi_ok) {
    napi_value self = has_self ? adopted_wrapper(adopted) : js_null();
    ran = self != NULL;
    answered = ran && run_function(closure, self, arguments, outputs);
    if (answered) lend_outputs(closure, adopted ? &adopted->lent_strings : &closure->lent_strings, outputs);
    napi_close_handle_scope(addon_env, scope);
  }

  if (!ran && closure->when_unadopted) ffi_call(cif, FFI_FN(closure->when_unadopted), result, arguments);
  else store_outputs(signature, answered, outputs, result, arguments);
}

/* closure(signature, function, label, whenUnadopted): the address of a C function that lives as long as the process. */
JS_FUNCTION(closure) {
  napi_value argv[4];
  get_arguments(info, 4, argv);
  void *code;
  ffi_closure *trampoline = ffi_closure_alloc(sizeof *trampoline, &code);
  if (!trampoline) {
    napi_throw_error(env, NULL, "libffi could not allocate executable memory");
    return NULL;
  }

  Closure *closure = g_new0(Closure, 1);
  keep_forever(closure);
  g_autofree char *label = as_string(argv[2]);
  g_autofree char *key = g_strdup_printf("gtk-access-lent-%p", code);
  closure->signature = as_signature(argv[0]);
  closure->label = g_quark_from_string(label);
  closure->key = g_quark_from_string(key);
  closure->when_unadopted = as_address(argv[3]);
  napi_create_reference(env, argv[1], 1, &closure->function);
  ffi_prep_closure_loc(trampoline, &closure->signature->cif, on_call, closure, code);
  return from_address(code);
}
