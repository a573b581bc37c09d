/* The main thread's side of a filtered connection: queued calls to JavaScript, and its messages to the bus. */
#include "addon.h"

/* The bus drops a connection that sends an array of 64 MiB. An entry can take twice the room there that it does here. */
#define MAX_BODY_SIZE (1 << 25)
#define CALL_TIMEOUT_MS 10000

napi_value call_script(napi_ref reference, size_t argc, const napi_value *argv) {
  napi_value function, result, fault[2];
  napi_get_reference_value(addon_env, reference, &function);
  has_run_js = true;
  if (napi_call_function(addon_env, function, function, argc, argv, &result) == napi_ok) return result;
  napi_get_and_clear_last_exception(addon_env, &fault[0]);
  fault[1] = from_string("A message on the accessibility bus");
  if (!call_hook(HOOK_FAULT, 2, fault, NULL)) napi_get_and_clear_last_exception(addon_env, &fault[0]);
  return NULL;
}

void send_reply(Bus *bus, GDBusMessage *call, GDBusMessage *reply) {
  bool is_wanted = !(g_dbus_message_get_flags(call) & G_DBUS_MESSAGE_FLAGS_NO_REPLY_EXPECTED);
  if (is_wanted && peer_of(call) != NO_PEER) {
    g_dbus_message_set_serial(reply, g_dbus_message_get_serial(call));
    reply_to_peer(bus, peer_of(call), g_object_ref(reply));
  } else if (is_wanted) {
    g_dbus_connection_send_message(bus->connection, reply, G_DBUS_SEND_MESSAGE_FLAGS_NONE, NULL, NULL);
  }
  g_object_unref(reply);
  g_object_unref(call);
}

void fail_call(Bus *bus, GDBusMessage *call, const char *text) {
  send_reply(bus, call, g_dbus_message_new_method_error_literal(call, "org.freedesktop.DBus.Error.Failed", text));
}

void deliver_call(Bus *bus, GDBusMessage *call) {
  napi_handle_scope scope;
  if (!can_run_js() || napi_open_handle_scope(addon_env, &scope) != napi_ok)
    return fail_call(bus, call, "The app is ending");
  const napi_value argv[] = {
      from_address(call),
      from_string(g_dbus_message_get_path(call)),
      from_string(g_dbus_message_get_interface(call)),
      from_string(g_dbus_message_get_member(call)),
      from_string(g_dbus_message_get_signature(call)),
      values_of(call),
  };
  call_script(bus->on_call, G_N_ELEMENTS(argv), argv);
  napi_close_handle_scope(addon_env, scope);
}

/* Takes the reply, which is NULL if none came. */
static void deliver_reply(napi_ref callback, GDBusMessage *message) {
  g_autoptr(GDBusMessage) reply = message;
  napi_handle_scope scope;
  if (!can_run_js() || napi_open_handle_scope(addon_env, &scope) != napi_ok) return;
  const napi_value argv[] = {
      from_string(reply ? g_dbus_message_get_error_name(reply) : "org.freedesktop.DBus.Error.NoReply"),
      from_string(reply ? g_dbus_message_get_signature(reply) : NULL),
      reply ? values_of(reply) : js_null(),
  };
  call_script(callback, G_N_ELEMENTS(argv), argv);
  napi_delete_reference(addon_env, callback);
  napi_close_handle_scope(addon_env, scope);
}

static void deliver(Bus *bus, GDBusMessage *message) {
  if (g_dbus_message_get_message_type(message) == G_DBUS_MESSAGE_TYPE_METHOD_CALL)
    return (peer_of(message) == OURSELVES ? call_owner : deliver_call)(bus, message);
  gpointer callback, serial = GUINT_TO_POINTER(g_dbus_message_get_reply_serial(message));
  if (g_hash_table_steal_extended(bus->on_reply, serial, NULL, &callback)) deliver_reply(callback, message);
  else g_object_unref(message);
}

void queue_message(Bus *bus, GDBusMessage *message) {
  g_async_queue_push(bus->messages, message);
  g_main_context_wakeup(NULL);
}

/* A ready time would be simpler, but each change of it costs the loop one more turn. */
static gboolean has_messages(GSource *source) {
  return g_async_queue_length(((Bus *)source)->messages) > 0;
}

static gboolean prepare(GSource *source, int *timeout G_GNUC_UNUSED) {
  return has_messages(source);
}

/* Serves only the messages that are already waiting, so that a flood cannot keep the loop from its other work. */
static gboolean dispatch(GSource *source, GSourceFunc callback G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED) {
  Bus *bus = (Bus *)source;
  GDBusMessage *next;
  for (int left = g_async_queue_length(bus->messages); left > 0 && (next = g_async_queue_try_pop(bus->messages)); left--)
    deliver(bus, next);
  return G_SOURCE_CONTINUE;
}

/* busOpen(connection, prefix, onCall): a bus that lives as long as the process, and takes the calls to every path
 * with that prefix. onCall(call, path, interface, member, signature, values) must see that each call is answered. */
JS_FUNCTION(bus_open) {
  static GSourceFuncs functions = {.prepare = prepare, .check = has_messages, .dispatch = dispatch};
  napi_value argv[3];
  get_arguments(info, 3, argv);
  Bus *bus = (Bus *)g_source_new(&functions, sizeof(Bus));
  bus->connection = g_object_ref(as_address(argv[0]));
  bus->prefix = as_string(argv[1]);
  napi_create_reference(env, argv[2], 1, &bus->on_call);
  /* A call may run a main loop of its own, which must then serve the rest. */
  g_source_set_can_recurse(&bus->source, TRUE);
  g_source_attach(&bus->source, NULL);
  bus->messages = g_async_queue_new();
  bus->on_reply = g_hash_table_new(NULL, NULL);
  bus->peers = g_hash_table_new(NULL, NULL);
  watch_owner(bus);
  start_filtering(bus);
  return from_address(bus);
}

/* Takes the message, and gives it back with a body; or NULL, with an exception pending. */
static GDBusMessage *with_body(GDBusMessage *message, napi_value signature, napi_value values) {
  GVariant *body = to_body(signature, values);
  if (body) g_dbus_message_set_body(message, body);
  if (body && g_variant_get_size(body) < MAX_BODY_SIZE) return message;
  if (body) napi_throw_range_error(addon_env, "TOO_LARGE", "The message is too large for the bus");
  g_object_unref(message);
  return NULL;
}

/* busReply(bus, call, signature, values): ends the call, unless it throws. */
JS_FUNCTION(bus_reply) {
  napi_value argv[4];
  get_arguments(info, 4, argv);
  GDBusMessage *call = as_address(argv[1]);
  GDBusMessage *reply = with_body(g_dbus_message_new_method_reply(call), argv[2], argv[3]);
  if (reply) send_reply(as_address(argv[0]), call, reply);
  return NULL;
}

/* busFail(bus, call, errorName, message): ends the call. */
JS_FUNCTION(bus_fail) {
  napi_value argv[4];
  get_arguments(info, 4, argv);
  GDBusMessage *call = as_address(argv[1]);
  g_autofree char *name = as_string(argv[2]);
  g_autofree char *text = as_string(argv[3]);
  send_reply(as_address(argv[0]), call, g_dbus_message_new_method_error_literal(call, name, text));
  return NULL;
}

/* busSignal(bus, path, interface, member, signature, values) */
JS_FUNCTION(bus_signal) {
  napi_value argv[6];
  get_arguments(info, 6, argv);
  Bus *bus = as_address(argv[0]);
  g_autofree char *path = as_string(argv[1]), *interface = as_string(argv[2]), *member = as_string(argv[3]);
  g_autoptr(GDBusMessage) signal = with_body(g_dbus_message_new_signal(path, interface, member), argv[4], argv[5]);
  if (!signal) return NULL;
  mark_as_ours(signal);
  g_dbus_connection_send_message(bus->connection, signal, G_DBUS_SEND_MESSAGE_FLAGS_NONE, NULL, NULL);
  return NULL;
}

static void on_reply(GObject *connection, GAsyncResult *result, gpointer callback) {
  deliver_reply(callback, g_dbus_connection_send_message_with_reply_finish(G_DBUS_CONNECTION(connection), result, NULL));
}

/* busCall(bus, destination, path, interface, member, signature, values, onReply), where
 * onReply(errorName, signature, values) runs once, with an empty name if all went well. */
JS_FUNCTION(bus_call) {
  napi_value argv[8];
  get_arguments(info, 8, argv);
  Bus *bus = as_address(argv[0]);
  g_autofree char *destination = as_string(argv[1]), *path = as_string(argv[2]);
  g_autofree char *interface = as_string(argv[3]), *member = as_string(argv[4]);
  g_autoptr(GDBusMessage) call =
      with_body(g_dbus_message_new_method_call(destination, path, interface, member), argv[5], argv[6]);
  if (!call) return NULL;
  napi_ref callback;
  napi_create_reference(env, argv[7], 1, &callback);
  /* The shorter way has no time limit. */
  if (g_strcmp0(destination, g_dbus_connection_get_unique_name(bus->connection)) == 0 && is_always_answered(call)) {
    static guint32 serial;
    g_dbus_message_set_serial(call, serial = serial % G_MAXINT32 + 1);
    g_hash_table_insert(bus->on_reply, GUINT_TO_POINTER(serial), callback);
    set_peer_of(call, OURSELVES);
    queue_message(bus, g_steal_pointer(&call));
    return NULL;
  }
  g_dbus_connection_send_message_with_reply(bus->connection, call, G_DBUS_SEND_MESSAGE_FLAGS_NONE, CALL_TIMEOUT_MS, NULL,
                                            NULL, on_reply, callback);
  return NULL;
}
