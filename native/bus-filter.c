/* Takes over some object paths of a connection that someone else serves. The filter runs on GDBus's own thread. */
#include "addon.h"
#include <string.h>

#define FILTERS "gtk-access-filters"
#define CACHE_INTERFACE "org.a11y.atspi.Cache"
#define CACHE_ITEMS "a((so)(so)(so)"

static GQuark ours_quark;

void mark_as_ours(GDBusMessage *message) {
  g_object_set_qdata(G_OBJECT(message), ours_quark, message);
}

static bool is_claimed(Bus *bus, const char *path) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&bus->lock);
  return g_hash_table_contains(bus->claims, path);
}

/* Our own calls go on to the path's first owner, and GDBus answers a ping for any path. */
bool is_for_us(Bus *bus, GDBusMessage *call) {
  const char *path = g_dbus_message_get_path(call);
  if (asks_for_address(call)) return true;
  return (g_str_has_prefix(path, bus->prefix) || is_claimed(bus, path)) &&
         g_strcmp0(g_dbus_message_get_sender(call), g_dbus_connection_get_unique_name(bus->connection)) != 0 &&
         g_strcmp0(g_dbus_message_get_interface(call), "org.freedesktop.DBus.Peer") != 0;
}

/* A cache item starts with its object's reference, which is a bus name and a path. */
static bool starts_with_claimed_reference(Bus *bus, GVariant *value) {
  if (g_variant_is_of_type(value, G_VARIANT_TYPE("(so)"))) {
    const char *path;
    g_variant_get(value, "(&s&o)", NULL, &path);
    return is_claimed(bus, path);
  }
  if (!g_variant_is_of_type(value, G_VARIANT_TYPE_TUPLE) || g_variant_n_children(value) == 0) return false;
  g_autoptr(GVariant) first = g_variant_get_child_value(value, 0);
  return starts_with_claimed_reference(bus, first);
}

static bool is_muted(Bus *bus, GDBusMessage *signal) {
  GVariant *body = g_dbus_message_get_body(signal);
  if (g_strcmp0(g_dbus_message_get_interface(signal), CACHE_INTERFACE) == 0)
    return body && starts_with_claimed_reference(bus, body);

  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&bus->lock);
  const char *const *muted = g_hash_table_lookup(bus->claims, g_dbus_message_get_path(signal));
  if (!muted) return false;
  const char *member = g_dbus_message_get_member(signal);
  g_autofree char *detailed = g_strconcat(member, ":", g_dbus_message_get_arg0(signal), NULL);
  return g_strv_contains(muted, member) || g_strv_contains(muted, detailed);
}

/* Clients believe what the cache says of an object's interfaces. */
static GDBusMessage *without_claimed_items(Bus *bus, GDBusMessage *reply) {
  GVariant *body = g_dbus_message_get_body(reply);
  GDBusMessage *copy = g_variant_n_children(body) == 1 ? g_dbus_message_copy(reply, NULL) : NULL;
  if (!copy) return reply;
  g_autoptr(GVariant) items = g_variant_get_child_value(body, 0);
  GVariantBuilder kept;
  g_variant_builder_init(&kept, g_variant_get_type(items));
  for (gsize i = 0; i < g_variant_n_children(items); i++) {
    g_autoptr(GVariant) item = g_variant_get_child_value(items, i);
    if (!starts_with_claimed_reference(bus, item)) g_variant_builder_add_value(&kept, item);
  }
  GVariant *list = g_variant_builder_end(&kept);
  g_dbus_message_set_body(copy, g_variant_new_tuple(&list, 1));
  g_object_unref(reply);
  return copy;
}

static GDBusMessage *filter_call(Bus *bus, GDBusMessage *call) {
  if (!is_for_us(bus, call)) return exchange_stand_in(bus, call);
  queue_message(bus, call);
  return NULL;
}

static GDBusMessage *filter_reply(Bus *bus, GDBusMessage *reply) {
  if (g_str_has_prefix(g_dbus_message_get_signature(reply), CACHE_ITEMS)) reply = without_claimed_items(bus, reply);
  return take_reply(bus, reply) ? NULL : reply;
}

static GDBusMessage *filter(GDBusConnection *connection G_GNUC_UNUSED, GDBusMessage *message, gboolean incoming,
                            gpointer data) {
  Bus *bus = data;
  GDBusMessageType type = g_dbus_message_get_message_type(message);
  if (incoming) return type == G_DBUS_MESSAGE_TYPE_METHOD_CALL ? filter_call(bus, message) : message;
  if (type == G_DBUS_MESSAGE_TYPE_METHOD_RETURN || type == G_DBUS_MESSAGE_TYPE_ERROR) return filter_reply(bus, message);
  if (type != G_DBUS_MESSAGE_TYPE_SIGNAL || g_object_get_qdata(G_OBJECT(message), ours_quark) || !is_muted(bus, message))
    return message;
  g_object_unref(message);
  return NULL;
}

guint count_copies(Bus *bus) {
  return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(bus->connection), FILTERS));
}

void start_filtering(Bus *bus) {
  ours_quark = g_quark_from_static_string("gtk-access-ours");
  g_object_set_data(G_OBJECT(bus->connection), FILTERS, GUINT_TO_POINTER(count_copies(bus) + 1));
  g_mutex_init(&bus->lock);
  bus->claims = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_strfreev);
  g_dbus_connection_add_filter(bus->connection, filter, bus, NULL);
}

/* busClaim(bus, path, muted): takes the path's calls, and drops those of its first owner's signals that `muted`
 * lists, as `Member` or `Member:detail` with spaces between. Null gives the path back. */
JS_FUNCTION(bus_claim) {
  napi_value argv[3];
  get_arguments(info, 3, argv);
  Bus *bus = as_address(argv[0]);
  g_autofree char *path = as_string(argv[1]);
  g_autofree char *muted = as_string(argv[2]);
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&bus->lock);
  if (muted) g_hash_table_insert(bus->claims, g_steal_pointer(&path), g_strsplit(muted, " ", -1));
  else g_hash_table_remove(bus->claims, path);
  return NULL;
}
