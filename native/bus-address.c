/* Takes the call by which a client asks for the app's own socket. libatspi makes it once, on the toolkit's first signal,
 * which follows the opening of its connection too closely for anyone to be told. So we see every connection open. */
#include "addon.h"

static napi_ref find_bus;
static GQuark watched_quark;
static gboolean (*inherited_init)(GInitable *, GCancellable *, GError **);

typedef struct {
  GDBusConnection *connection;
  GDBusMessage *call;
} Question;

static gboolean answer(gpointer data) {
  g_autofree Question *question = data;
  g_autoptr(GDBusConnection) connection = question->connection;
  Bus *bus = NULL;
  napi_handle_scope scope;
  if (can_run_js() && napi_open_handle_scope(addon_env, &scope) == napi_ok) {
    napi_value address = from_address(connection), found = call_script(find_bus, 1, &address);
    if (found) bus = as_address(found);
    napi_close_handle_scope(addon_env, scope);
  }
  if (bus) {
    deliver_call(bus, question->call);
    return G_SOURCE_REMOVE;
  }
  g_autoptr(GDBusMessage) call = question->call, reply = g_dbus_message_new_method_reply(call);
  g_dbus_message_set_body(reply, g_variant_new("(s)", ""));
  g_dbus_connection_send_message(connection, reply, G_DBUS_SEND_MESSAGE_FLAGS_NONE, NULL, NULL);
  return G_SOURCE_REMOVE;
}

bool asks_for_address(GDBusMessage *message) {
  return g_dbus_message_get_message_type(message) == G_DBUS_MESSAGE_TYPE_METHOD_CALL &&
         g_strcmp0(g_dbus_message_get_member(message), "GetApplicationBusAddress") == 0 &&
         g_strcmp0(g_dbus_message_get_path(message), "/org/a11y/atspi/accessible/root") == 0;
}

static GDBusMessage *filter(GDBusConnection *connection, GDBusMessage *message, gboolean incoming,
                            gpointer data G_GNUC_UNUSED) {
  if (!incoming || !asks_for_address(message)) return message;
  Question *question = g_new(Question, 1);
  *question = (Question){g_object_ref(connection), message};
  g_idle_add_full(G_PRIORITY_DEFAULT, answer, question, NULL);
  return NULL;
}

/* This runs on any thread, and again each time that a shared connection is fetched. */
static gboolean init(GInitable *connection, GCancellable *cancellable, GError **error) {
  if (!inherited_init(connection, cancellable, error)) return FALSE;
  if (g_object_replace_qdata(G_OBJECT(connection), watched_quark, NULL, connection, NULL, NULL))
    g_dbus_connection_add_filter(G_DBUS_CONNECTION(connection), filter, NULL, NULL);
  return TRUE;
}

/* busWatch(findBus): findBus(connection) gives the bus that is to answer, or 0 for an empty address. Call it once. */
JS_FUNCTION(bus_watch) {
  napi_value function;
  get_arguments(info, 1, &function);
  napi_create_reference(env, function, 1, &find_bus);
  watched_quark = g_quark_from_static_string("gtk-access-watched");
  GInitableIface *slots = g_type_interface_peek(g_type_class_ref(G_TYPE_DBUS_CONNECTION), G_TYPE_INITABLE);
  inherited_init = slots->init;
  slots->init = init;
  return NULL;
}
