/* Takes a call to the toolkit that owns the connection, from a peer or from us, and brings its reply back.
 *
 * Most such calls are reads. GDBus does not say what is registered at a path, but each invocation that it makes does.
 * So once an object's interface has had one call, we run its handlers for reads ourselves. Any other call is put in
 * the way of GDBus's thread, by way of the bus. */
#include "addon.h"
#include <string.h>

#define AT_SPI "org.a11y.atspi."
#define STAND_IN "StandIn"
/* Nothing tells us that an object has gone, so all are forgotten when there are this many. */
#define MAX_HANDLERS 4096

typedef struct {
  GDBusInterfaceMethodCallFunc method_call;
  GDBusInterfaceGetPropertyFunc get_property;
  gpointer data;
} Handlers;

/* The methods for reading that GDBus has let through, each with its interface and signature. */
static GHashTable *sound_reads;
static GSList *buses;
static void (*inherited_dispose)(GObject *);

/* GDBus has no way to make an invocation, so we find where a real one keeps what its getters give. */
enum { N_FIELDS = 7 };
static gsize offsets[N_FIELDS];

/* A second registration fails, which is the only way to ask. */
static bool is_registered(Bus *bus, const char *path, const char *interface) {
  GDBusInterfaceInfo *empty = g_new(GDBusInterfaceInfo, 1);
  *empty = (GDBusInterfaceInfo){.ref_count = 1, .name = g_strdup(interface)};
  guint id = g_dbus_connection_register_object(bus->connection, path, empty, NULL, NULL, NULL, NULL);
  if (id) g_dbus_connection_unregister_object(bus->connection, id);
  g_dbus_interface_info_unref(empty);
  return id == 0;
}

static char *kind_of(GDBusMessage *call, const char *interface) {
  return g_strjoin(" ", interface, g_dbus_message_get_member(call), g_dbus_message_get_signature(call), NULL);
}

static gsize offset_of(GDBusMethodInvocation *invocation, gconstpointer field) {
  GTypeQuery type;
  g_type_query(G_TYPE_DBUS_METHOD_INVOCATION, &type);
  for (gsize offset = sizeof(GObject); field && offset + sizeof field <= type.instance_size; offset += sizeof field)
    if (G_STRUCT_MEMBER(gpointer, invocation, offset) == field) return offset;
  return 0;
}

static bool find_offsets(GDBusMethodInvocation *real) {
  if (offsets[N_FIELDS - 1]) return true;
  gconstpointer fields[N_FIELDS] = {
      g_dbus_method_invocation_get_connection(real),     g_dbus_method_invocation_get_message(real),
      g_dbus_method_invocation_get_sender(real),         g_dbus_method_invocation_get_object_path(real),
      g_dbus_method_invocation_get_interface_name(real), g_dbus_method_invocation_get_method_name(real),
      g_dbus_method_invocation_get_parameters(real),
  };
  for (int i = 0; i < N_FIELDS; i++)
    if (!(offsets[i] = offset_of(real, fields[i]))) return false;
  return true;
}

/* If GDBus ever keeps its table under another name, nothing is learnt and every call goes by the bus. */
static void learn(Bus *bus, GDBusMethodInvocation *invocation) {
  const GDBusInterfaceVTable *table = g_object_get_data(G_OBJECT(invocation), "g-dbus-interface-vtable");
  const char *path = g_dbus_method_invocation_get_object_path(invocation);
  const char *interface = g_dbus_method_invocation_get_interface_name(invocation);
  if (!table || !interface || !g_str_has_prefix(interface, AT_SPI)) return;
  /* The table is freed with its registration, which may have ended while the call waited. */
  if (!is_registered(bus, path, interface) || !table->method_call || !find_offsets(invocation)) return;
  if (g_hash_table_size(bus->handlers) >= MAX_HANDLERS) g_hash_table_remove_all(bus->handlers);
  Handlers *handlers = g_new(Handlers, 1);
  *handlers = (Handlers){table->method_call, table->get_property, g_dbus_method_invocation_get_user_data(invocation)};
  g_hash_table_insert(bus->handlers, g_strjoin(" ", path, interface, NULL), handlers);
  GDBusMessage *call = g_dbus_method_invocation_get_message(invocation);
  if (g_str_has_prefix(g_dbus_message_get_member(call), "Get")) g_hash_table_add(sound_reads, kind_of(call, interface));
}

static void dispose(GObject *object) {
  GDBusMethodInvocation *invocation = G_DBUS_METHOD_INVOCATION(object);
  for (GSList *each = g_main_context_is_owner(NULL) ? buses : NULL; each; each = each->next) {
    Bus *bus = each->data;
    if (bus->connection == g_dbus_method_invocation_get_connection(invocation)) learn(bus, invocation);
  }
  inherited_dispose(object);
}

void watch_owner(Bus *bus) {
  bus->alias = g_strdup_printf(":peer%u.", g_random_int());
  bus->passed_on = g_async_queue_new();
  bus->handlers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  buses = g_slist_prepend(buses, bus);
  if (inherited_dispose) return;
  sound_reads = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GObjectClass *class = g_type_class_ref(G_TYPE_DBUS_METHOD_INVOCATION);
  inherited_dispose = class->dispose;
  class->dispose = dispose;
}

static bool gets_property(GDBusMessage *call) {
  return g_strcmp0(g_dbus_message_get_interface(call), "org.freedesktop.DBus.Properties") == 0 &&
         strcmp(g_dbus_message_get_member(call), "Get") == 0 && strcmp(g_dbus_message_get_signature(call), "ss") == 0;
}

bool is_always_answered(GDBusMessage *call) {
  return gets_property(call) || g_strcmp0(g_dbus_message_get_interface(call), AT_SPI "Accessible") == 0;
}

/* GTK never uses a path twice, so an interface that is still registered has the same handlers. */
static bool find_handlers(Bus *bus, const char *path, const char *interface, Handlers *handlers) {
  g_autofree char *key = g_strjoin(" ", path, interface, NULL);
  const Handlers *found = g_hash_table_lookup(bus->handlers, key);
  if (found) *handlers = *found;
  return found && is_registered(bus, path, interface);
}

/* This and `call_method` take the call if they give true. */
static bool read_property(Bus *bus, GDBusMessage *call) {
  /* GDBus would check the name against the interface, so these are ones that every GTK 4 has. */
  static const char *const known[] = {
      AT_SPI "Accessible.ChildCount", AT_SPI "Accessible.Description", AT_SPI "Accessible.Name",
      AT_SPI "Accessible.Parent",     AT_SPI "Action.NActions",        AT_SPI "Text.CaretOffset",
      AT_SPI "Text.CharacterCount",   NULL,
  };
  const char *path = g_dbus_message_get_path(call), *interface, *name;
  g_variant_get(g_dbus_message_get_body(call), "(&s&s)", &interface, &name);
  g_autofree char *property = g_strjoin(".", interface, name, NULL);
  Handlers handlers;
  if (!g_strv_contains(known, property) || !find_handlers(bus, path, interface, &handlers) || !handlers.get_property)
    return false;
  g_autoptr(GError) error = NULL;
  GVariant *found = handlers.get_property(bus->connection, g_dbus_message_get_sender(call), path, interface, name, &error,
                                          handlers.data);
  if (!found) return false;
  g_autoptr(GVariant) value = g_variant_take_ref(found);
  GDBusMessage *reply = g_dbus_message_new_method_reply(call);
  g_dbus_message_set_body(reply, g_variant_new("(v)", value));
  send_reply(bus, call, reply);
  return true;
}

/* Our invocation only borrows its fields, so it is never freed. `take_reply` catches the reply on its way out. */
static bool call_method(Bus *bus, GDBusMessage *call) {
  const char *sender = g_dbus_message_get_sender(call), *path = g_dbus_message_get_path(call);
  const char *interface = g_dbus_message_get_interface(call), *member = g_dbus_message_get_member(call);
  g_autofree char *kind = interface ? kind_of(call, interface) : NULL;
  Handlers handlers;
  if (!kind || !g_hash_table_contains(sound_reads, kind) || !find_handlers(bus, path, interface, &handlers)) return false;

  static GObject *spare;
  GObject *invocation = spare ? g_steal_pointer(&spare) : g_object_new(G_TYPE_DBUS_METHOD_INVOCATION, NULL);
  GVariant *body = g_dbus_message_get_body(call), *parameters = g_variant_ref_sink(body ? body : g_variant_new("()"));
  gconstpointer fields[N_FIELDS] = {bus->connection, call, sender, path, interface, member, parameters};
  for (int i = 0; i < N_FIELDS; i++) G_STRUCT_MEMBER(gconstpointer, invocation, offsets[i]) = fields[i];
  handlers.method_call(bus->connection, sender, path, interface, member, parameters,
                       G_DBUS_METHOD_INVOCATION(g_object_ref(invocation)), handlers.data);
  /* A handler that has not replied keeps the invocation, and so all that it points to. */
  if (invocation->ref_count > 1) return true;
  spare = invocation;
  g_variant_unref(parameters);
  g_object_unref(call);
  return true;
}

/* GDBus has no way to be given a call, but a filter may exchange one for another. So we send ourselves an empty one. The
 * daemon never sees what a peer wrote, and so cannot drop the app's connection for it. */
static void send_stand_in(Bus *bus) {
  g_autofree char *path = g_strconcat(bus->prefix, "0", NULL);
  g_autoptr(GDBusMessage) stand_in =
      g_dbus_message_new_method_call(g_dbus_connection_get_unique_name(bus->connection), path, NULL, STAND_IN);
  g_dbus_message_set_flags(stand_in, G_DBUS_MESSAGE_FLAGS_NO_REPLY_EXPECTED);
  g_dbus_connection_send_message(bus->connection, stand_in, G_DBUS_SEND_MESSAGE_FLAGS_NONE, NULL, NULL);
}

void call_owner(Bus *bus, GDBusMessage *call) {
  g_autofree char *sender = g_strdup_printf("%s%u", bus->alias, peer_of(call));
  g_dbus_message_set_sender(call, sender);
  if (g_dbus_connection_is_closed(bus->connection)) return fail_call(bus, call, "The bus has gone");
  /* Another copy may have claimed the path, and only its filter knows. */
  bool is_owners = peer_of(call) == OURSELVES || count_copies(bus) == 1;
  if (is_owners && (gets_property(call) ? read_property(bus, call) : call_method(bus, call))) return;
  count_waiting(bus, peer_of(call), 1);
  g_async_queue_push(bus->passed_on, call);
  send_stand_in(bus);
}

GDBusMessage *exchange_stand_in(Bus *bus, GDBusMessage *call) {
  if (strcmp(g_dbus_message_get_member(call), STAND_IN) != 0 || g_dbus_message_get_interface(call) ||
      !g_str_has_prefix(g_dbus_message_get_path(call), bus->prefix))
    return call;
  g_object_unref(call);
  GDBusMessage *real = g_async_queue_try_pop(bus->passed_on);
  if (real) count_waiting(bus, peer_of(real), -1);
  return real;
}

bool take_reply(Bus *bus, GDBusMessage *reply) {
  const char *destination = g_dbus_message_get_destination(reply);
  if (!destination || !g_str_has_prefix(destination, bus->alias)) return false;
  reply_to_peer(bus, g_ascii_strtoull(destination + strlen(bus->alias), NULL, 10), reply);
  return true;
}
