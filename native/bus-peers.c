/* Clients' own connections to the app, which spare each call the bus's daemon. They are read on the main thread, since
 * GDBus's thread would add two switches to each call. */
#include "addon.h"
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define READ_SIZE (1 << 16)
#define FIXED_HEADER_SIZE 16
#define MAX_MESSAGE_SIZE (1 << 27) /* D-Bus's own limit. */
#define MAX_LINE_SIZE 1024
/* A client is not served while this many of its calls wait for the toolkit. */
#define MAX_WAITING 16

typedef enum { AWAITING_NUL, AWAITING_AUTH, AWAITING_DATA, AWAITING_BEGIN, OPEN } Stage;

typedef struct {
  GSource source;
  Bus *bus;
  guint id;
  GSocket *socket;
  gpointer tag;
  GIOCondition watched;
  Stage stage;
  GByteArray *input;
  gsize used; /* How much of the input has been served. */
  /* The bus's lock guards the rest. */
  GQueue output;
  gsize sent; /* How much of the first output has gone. */
  guint waiting;
} Peer;

/* Each copy of the package has its own, since a call that we pass on may be for another copy's part. */
static GQuark peer_quark(void) {
  static gsize quark;
  if (g_once_init_enter(&quark)) {
    g_autofree char *name = g_strdup_printf("gtk-access-peer-%p", (void *)&quark);
    g_once_init_leave(&quark, g_quark_from_string(name));
  }
  return quark;
}

void set_peer_of(GDBusMessage *call, guint id) {
  g_object_set_qdata(G_OBJECT(call), peer_quark(), GUINT_TO_POINTER(id));
}

guint peer_of(GDBusMessage *call) {
  return GPOINTER_TO_UINT(g_object_get_qdata(G_OBJECT(call), peer_quark()));
}

/* Call with the lock. A client that has gone loses its output, and its input ends by itself. */
static void flush(Peer *peer) {
  for (GBytes *first; (first = g_queue_peek_head(&peer->output));) {
    gsize size;
    const char *bytes = g_bytes_get_data(first, &size);
    g_autoptr(GError) error = NULL;
    gssize count = g_socket_send(peer->socket, bytes + peer->sent, size - peer->sent, NULL, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK)) return g_main_context_wakeup(NULL);
    if (count >= 0 && (peer->sent += count) < size) continue;
    g_bytes_unref(g_queue_pop_head(&peer->output));
    peer->sent = 0;
  }
}

static void send_bytes(Bus *bus, guint id, GBytes *bytes) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&bus->lock);
  Peer *peer = g_hash_table_lookup(bus->peers, GUINT_TO_POINTER(id));
  if (!peer) return g_bytes_unref(bytes);
  g_queue_push_tail(&peer->output, bytes);
  flush(peer);
}

void reply_to_peer(Bus *bus, guint id, GDBusMessage *reply) {
  if (id == OURSELVES) return queue_message(bus, reply);
  gsize size;
  guchar *blob = g_dbus_message_to_blob(reply, &size, G_DBUS_CAPABILITY_FLAGS_NONE, NULL);
  if (blob) send_bytes(bus, id, g_bytes_new_take(blob, size));
  g_object_unref(reply);
}

void count_waiting(Bus *bus, guint id, int change) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&bus->lock);
  Peer *peer = g_hash_table_lookup(bus->peers, GUINT_TO_POINTER(id));
  if (!peer) return;
  if (peer->waiting == MAX_WAITING) g_main_context_wakeup(NULL);
  peer->waiting += change;
}

static void say(Peer *peer, Stage next, const char *line) {
  peer->stage = next;
  send_bytes(peer->bus, peer->id, g_bytes_new(line, strlen(line)));
}

/* D-Bus's handshake. The kernel has already told us who the client is, so the name that it gives is not read. */
static bool authenticate(Peer *peer, const char *line) {
  if (strcmp(line, "BEGIN") == 0) {
    if (peer->stage != AWAITING_BEGIN) return false;
    peer->stage = OPEN;
  } else if (peer->stage == AWAITING_AUTH && strcmp(line, "AUTH EXTERNAL") == 0) {
    say(peer, AWAITING_DATA, "DATA\r\n");
  } else if (peer->stage == AWAITING_AUTH ? g_str_has_prefix(line, "AUTH EXTERNAL ")
                                          : peer->stage == AWAITING_DATA && g_str_has_prefix(line, "DATA")) {
    g_autofree char *guid = g_dbus_generate_guid(), *accepted = g_strdup_printf("OK %s\r\n", guid);
    say(peer, AWAITING_BEGIN, accepted);
  } else if (g_str_has_prefix(line, "AUTH") || g_str_has_prefix(line, "CANCEL") || g_str_has_prefix(line, "ERROR")) {
    say(peer, AWAITING_AUTH, "REJECTED EXTERNAL\r\n");
  } else {
    say(peer, peer->stage, "ERROR\r\n");
  }
  return true;
}

static bool is_well_formed(GDBusMessage *call) {
  const char *interface = g_dbus_message_get_interface(call), *member = g_dbus_message_get_member(call);
  return g_dbus_message_get_serial(call) != 0 && g_dbus_message_get_path(call) && member &&
         g_dbus_is_member_name(member) && (!interface || g_dbus_is_interface_name(interface));
}

static bool serve_message(Peer *peer, guchar *blob, gsize size) {
  g_autoptr(GDBusMessage) call = g_dbus_message_new_from_blob(blob, size, G_DBUS_CAPABILITY_FLAGS_NONE, NULL);
  if (!call) return false;
  if (g_dbus_message_get_message_type(call) != G_DBUS_MESSAGE_TYPE_METHOD_CALL) return true;
  if (!is_well_formed(call)) return false;
  Bus *bus = peer->bus;
  g_dbus_message_set_sender(call, NULL);
  set_peer_of(call, peer->id);
  (is_for_us(bus, call) ? deliver_call : call_owner)(bus, g_object_ref(call));
  return true;
}

/* The size of the next line or message: 0 if more must come first, or -1 if it breaks the protocol. */
static gssize next_size(const Peer *peer) {
  gsize length = peer->input->len - peer->used;
  if (length == 0) return 0;
  const guint8 *start = peer->input->data + peer->used;
  if (peer->stage == AWAITING_NUL) return *start == 0 ? 1 : -1;
  if (peer->stage != OPEN) {
    const guint8 *end = memchr(start, '\n', MIN(length, MAX_LINE_SIZE));
    return end ? end + 1 - start : length < MAX_LINE_SIZE ? 0 : -1;
  }
  if (length < FIXED_HEADER_SIZE) return 0;
  if (*start != 'l' && *start != 'B') return -1;
  /* GDBus's function for this lets the sum overflow. */
  guint32 words[4];
  memcpy(words, start, sizeof words);
  guint64 body = *start == 'l' ? GUINT32_FROM_LE(words[1]) : GUINT32_FROM_BE(words[1]);
  guint64 fields = *start == 'l' ? GUINT32_FROM_LE(words[3]) : GUINT32_FROM_BE(words[3]);
  guint64 size = FIXED_HEADER_SIZE + (fields + 7) / 8 * 8 + body;
  return size > MAX_MESSAGE_SIZE ? -1 : size > length ? 0 : (gssize)size;
}

/* The input is marked as used first, since a call may run a main loop that serves the rest. */
static bool serve_next(Peer *peer, gsize size) {
  guint8 *start = peer->input->data + peer->used;
  peer->used += size;
  if (peer->stage == OPEN) return serve_message(peer, start, size);
  if (peer->stage == AWAITING_NUL) {
    peer->stage = AWAITING_AUTH;
    return true;
  }
  g_autofree char *line = g_strndup((char *)start, size);
  return authenticate(peer, g_strchomp(line));
}

/* A client that does not take its replies, or that floods the toolkit, waits. So neither can fill our memory. */
static GIOCondition awaited(Peer *peer) {
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&peer->bus->lock);
  return peer->output.length > 0 ? G_IO_OUT : peer->waiting < MAX_WAITING ? G_IO_IN : 0;
}

static bool receive(Peer *peer) {
  char bytes[READ_SIZE];
  g_autoptr(GError) error = NULL;
  gssize count = g_socket_receive(peer->socket, bytes, sizeof bytes, NULL, &error);
  if (count <= 0) return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK);
  /* An array never shrinks. */
  if (peer->used > READ_SIZE && peer->used == peer->input->len) g_free(g_byte_array_steal(peer->input, NULL));
  else if (peer->used > 0) g_byte_array_remove_range(peer->input, 0, peer->used);
  peer->used = 0;
  g_byte_array_append(peer->input, (guint8 *)bytes, count);
  return true;
}

static gboolean prepare(GSource *source, int *timeout G_GNUC_UNUSED) {
  Peer *peer = (Peer *)source;
  GIOCondition wanted = awaited(peer);
  if (wanted != peer->watched) g_source_modify_unix_fd(source, peer->tag, peer->watched = wanted);
  return wanted == G_IO_IN && next_size(peer) != 0;
}

/* Serves one call on each turn, so that a flood cannot keep the loop from its other work. */
static gboolean dispatch(GSource *source, GSourceFunc callback G_GNUC_UNUSED, gpointer data G_GNUC_UNUSED) {
  Peer *peer = (Peer *)source;
  g_mutex_lock(&peer->bus->lock);
  flush(peer);
  g_mutex_unlock(&peer->bus->lock);
  if (awaited(peer) != G_IO_IN) return !(g_source_query_unix_fd(source, peer->tag) & (G_IO_HUP | G_IO_ERR));
  if (next_size(peer) == 0 && !receive(peer)) return G_SOURCE_REMOVE;
  gssize size = next_size(peer);
  return size == 0 || (size > 0 && serve_next(peer, size));
}

static void finalize(GSource *source) {
  Peer *peer = (Peer *)source;
  g_mutex_lock(&peer->bus->lock);
  g_hash_table_remove(peer->bus->peers, GUINT_TO_POINTER(peer->id));
  g_mutex_unlock(&peer->bus->lock);
  g_queue_clear_full(&peer->output, (GDestroyNotify)g_bytes_unref);
  g_byte_array_unref(peer->input);
  g_object_unref(peer->socket);
}

/* Root can reach the socket too, and libatspi never goes back to the bus once it has connected. */
static bool is_trusted(GSocket *socket) {
  g_autoptr(GCredentials) credentials = g_socket_get_credentials(socket, NULL);
  uid_t user = credentials ? g_credentials_get_unix_user(credentials, NULL) : (uid_t)-1;
  return user == geteuid() || user == 0;
}

static gboolean accept_peer(GSocket *listener, GIOCondition condition G_GNUC_UNUSED, gpointer data) {
  static GSourceFuncs functions = {.prepare = prepare, .dispatch = dispatch, .finalize = finalize};
  static guint last_id = OURSELVES;
  Bus *bus = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(GSocket) socket = g_socket_accept(listener, NULL, &error);
  /* With no descriptor left, the listener would stay ready and the loop would spin. */
  if (!socket) return g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK);
  if (!is_trusted(socket)) return G_SOURCE_CONTINUE;
  g_socket_set_blocking(socket, FALSE);
  Peer *peer = (Peer *)attach_source(&functions, sizeof(Peer), G_PRIORITY_DEFAULT);
  peer->bus = bus;
  peer->id = ++last_id;
  peer->socket = g_object_ref(socket);
  peer->input = g_byte_array_new();
  peer->tag = g_source_add_unix_fd(&peer->source, g_socket_get_fd(socket), peer->watched = G_IO_IN);
  g_source_set_can_recurse(&peer->source, TRUE);
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&bus->lock);
  g_hash_table_insert(bus->peers, GUINT_TO_POINTER(peer->id), peer);
  return G_SOURCE_CONTINUE;
}

/* busListen(bus, file): takes clients at a new socket, for as long as the process lasts. Gives whether it could. */
JS_FUNCTION(bus_listen) {
  napi_value argv[2], result;
  get_arguments(info, 2, argv);
  g_autofree char *file = as_string(argv[1]);
  struct sockaddr_un native = {.sun_family = AF_UNIX};
  bool fits = g_strlcpy(native.sun_path, file, sizeof native.sun_path) < sizeof native.sun_path;
  g_autoptr(GSocketAddress) address = g_socket_address_new_from_native(&native, sizeof native);
  g_autoptr(GSocket) listener = g_socket_new(G_SOCKET_FAMILY_UNIX, G_SOCKET_TYPE_STREAM, 0, NULL);
  bool listens = fits && listener && g_socket_bind(listener, address, FALSE, NULL) && g_socket_listen(listener, NULL);
  if (listens) {
    g_socket_set_blocking(listener, FALSE);
    g_autoptr(GSource) source = g_socket_create_source(listener, G_IO_IN, NULL);
    g_source_set_callback(source, G_SOURCE_FUNC(accept_peer), as_address(argv[0]), NULL);
    g_source_attach(source, NULL);
  }
  napi_get_boolean(env, listens, &result);
  return result;
}
