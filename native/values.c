/* GValues, and the signals that carry them. node-gtk's own GValues abort the process when collected. */
#include "addon.h"

static Kind kind_of_value(GType type) {
  switch (G_TYPE_FUNDAMENTAL(type)) {
  case G_TYPE_BOOLEAN: return (Kind){.type = TYPE_BOOL};
  case G_TYPE_ENUM:
  case G_TYPE_INT: return (Kind){.type = TYPE_INT};
  case G_TYPE_FLAGS:
  case G_TYPE_UINT: return (Kind){.type = TYPE_UINT};
  case G_TYPE_FLOAT: return (Kind){.type = TYPE_FLOAT};
  case G_TYPE_DOUBLE: return (Kind){.type = TYPE_DOUBLE};
  case G_TYPE_STRING: return (Kind){.type = TYPE_STRING};
  case G_TYPE_BOXED:
  case G_TYPE_POINTER: return (Kind){.type = TYPE_POINTER};
  case G_TYPE_INTERFACE:
  case G_TYPE_OBJECT: return (Kind){.type = TYPE_OBJECT, .gtype = type};
  default: return (Kind){.type = TYPE_VOID};
  }
}

/* Initialises an empty GValue. It is left empty if the conversion fails. */
static bool fill_value(GValue *value, GType type, napi_value from) {
  Kind kind = kind_of_value(type);
  GIArgument argument;
  if (kind.type == TYPE_VOID) return throw_mismatch(from, "of a type that a GValue can hold");
  if (!to_c(&kind, from, &argument)) return false;
  g_value_init(value, type);
  switch (G_TYPE_FUNDAMENTAL(type)) {
  case G_TYPE_BOOLEAN: g_value_set_boolean(value, argument.v_boolean); break;
  case G_TYPE_ENUM: g_value_set_enum(value, argument.v_int); break;
  case G_TYPE_INT: g_value_set_int(value, argument.v_int); break;
  case G_TYPE_FLAGS: g_value_set_flags(value, argument.v_uint); break;
  case G_TYPE_UINT: g_value_set_uint(value, argument.v_uint); break;
  case G_TYPE_FLOAT: g_value_set_float(value, argument.v_float); break;
  case G_TYPE_DOUBLE: g_value_set_double(value, argument.v_double); break;
  case G_TYPE_STRING: g_value_take_string(value, argument.v_string); break;
  case G_TYPE_BOXED: g_value_set_boxed(value, argument.v_pointer); break;
  case G_TYPE_POINTER: g_value_set_pointer(value, argument.v_pointer); break;
  default: g_value_take_object(value, argument.v_pointer);
  }
  return true;
}

/* setValue(address, gtype, value): replaces what a zeroed or initialised GValue holds. GType 0 empties it. */
JS_FUNCTION(set_value) {
  napi_value argv[3];
  get_arguments(info, 3, argv);
  GValue *value = as_address(argv[0]);
  GType type = (GType)as_address(argv[1]);
  GValue filled = G_VALUE_INIT;
  if (type && !fill_value(&filled, type, argv[2])) return NULL;
  g_value_unset(value);
  *value = filled;
  return NULL;
}

/* getValue(address): pointers and boxed values come back as addresses. */
JS_FUNCTION(get_value) {
  napi_value address;
  get_arguments(info, 1, &address);
  const GValue *value = as_address(address);
  GType fundamental = G_TYPE_FUNDAMENTAL(G_VALUE_TYPE(value));
  Kind kind = kind_of_value(G_VALUE_TYPE(value));
  GIArgument argument = {.v_uint64 = value->data[0].v_uint64};
  /* These two are stored as longs. */
  if (fundamental == G_TYPE_ENUM) argument.v_int = g_value_get_enum(value);
  if (fundamental == G_TYPE_FLAGS) argument.v_uint = g_value_get_flags(value);
  return to_js(&kind, &argument);
}

/* emit(object, detailedName, arguments), for signals with no result. */
JS_FUNCTION(emit) {
  napi_value argv[3], argument;
  GObject *object;
  get_arguments(info, 3, argv);
  if (!unwrap_object(argv[0], G_TYPE_OBJECT, &object)) return NULL;

  g_autofree char *name = as_string(argv[1]);
  guint id;
  GQuark detail;
  GSignalQuery query = {0};
  if (name && g_signal_parse_name(name, G_OBJECT_TYPE(object), &id, &detail, TRUE)) g_signal_query(id, &query);
  if (query.return_type != G_TYPE_NONE || query.n_params > MAX_PARAMETERS) {
    throw_mismatch(argv[1], "a signal of this object");
    return NULL;
  }

  GValue values[MAX_PARAMETERS + 1] = {G_VALUE_INIT};
  g_value_init_from_instance(&values[0], object);
  bool filled = true;
  for (guint i = 0; filled && i < query.n_params; i++) {
    filled = napi_get_element(env, argv[2], i, &argument) == napi_ok &&
             fill_value(&values[i + 1], query.param_types[i] & ~G_SIGNAL_TYPE_STATIC_SCOPE, argument);
  }
  if (filled) g_signal_emitv(values, id, detail, NULL);
  for (guint i = 0; i <= query.n_params; i++) g_value_unset(&values[i]);
  return NULL;
}
