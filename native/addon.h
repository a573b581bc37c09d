/* The mechanisms that node-gtk lacks. lib/gobject/addon.ts describes them from the other side. */
#pragma once

#include <ffi.h>
#include <gio/gio.h>
#include <girepository.h>
#include <node_api.h>
#include <stdbool.h>

#define MAX_PARAMETERS 12

/* These two enums are in the order of the lists in lib/gobject/functions.ts. */
typedef enum {
  TYPE_VOID,
  TYPE_BOOL,
  TYPE_INT,
  TYPE_UINT,
  TYPE_UINT16,
  TYPE_SIZE,
  TYPE_INT64,
  TYPE_FLOAT,
  TYPE_DOUBLE,
  TYPE_POINTER,
  TYPE_STRING,
  TYPE_SELF,
  TYPE_OBJECT,
} Type;

typedef enum { DIRECTION_IN, DIRECTION_OUT, DIRECTION_INOUT } Direction;

typedef struct {
  Type type;
  Direction direction;
  bool owned;      /* The receiver must free it. */
  GType gtype;     /* What a TYPE_OBJECT must be. */
  double fallback; /* What C gets when JavaScript fails. */
} Kind;

typedef struct {
  Kind result;
  Kind parameters[MAX_PARAMETERS];
  unsigned n_parameters;
  unsigned n_outputs; /* The result, unless void, and each out parameter. */
  ffi_type *ffi_parameters[MAX_PARAMETERS];
  ffi_cif cif;
} Signature;

typedef enum { HOOK_WRAP, HOOK_UNWRAP, HOOK_FAULT, HOOK_MISMATCH, N_HOOKS } Hook;

/* addon.c */
extern napi_env addon_env;
bool can_run_js(void);
bool call_hook(Hook hook, size_t argc, const napi_value *argv, napi_value *result);
bool throw_mismatch(napi_value value, const char *expected);
void get_arguments(napi_callback_info info, size_t argc, napi_value *argv);
gpointer as_address(napi_value value);
napi_value from_address(gconstpointer address);
char *as_string(napi_value value);
napi_value js_null(void);

/* bus.c */
typedef struct {
  GSource source; /* Ready while messages are waiting. */
  GDBusConnection *connection;
  char *prefix;
  napi_ref on_call;
  GAsyncQueue *messages;  /* For the main thread: calls to us, our own to the owner, and their replies. */
  GHashTable *on_reply;   /* For each of those calls of ours, by serial. */
  GAsyncQueue *passed_on; /* Calls to the owner whose stand-ins are on the bus. */
  char *alias;            /* With a peer's id, this makes the sender of a call to the owner. */
  GHashTable *handlers;   /* The owner's, by path and interface. */
  GMutex lock;            /* Guards the claims and the peers. */
  GHashTable *claims;     /* For each path, the signals to drop. */
  GHashTable *peers;      /* By id. */
} Bus;
/* A peer is a client with a connection of its own. Its id is neither of these. */
enum { NO_PEER, OURSELVES };
napi_value call_script(napi_ref reference, size_t argc, const napi_value *argv); /* NULL if it throws. */
/* These, and those below that send or answer a message, take it. */
void queue_message(Bus *bus, GDBusMessage *message);
void deliver_call(Bus *bus, GDBusMessage *call);
void send_reply(Bus *bus, GDBusMessage *call, GDBusMessage *reply);
void fail_call(Bus *bus, GDBusMessage *call, const char *text);

/* bus-address.c */
bool asks_for_address(GDBusMessage *message);

/* bus-filter.c */
void start_filtering(Bus *bus);
guint count_copies(Bus *bus); /* Of the package, that filter the connection. */
void mark_as_ours(GDBusMessage *message);
bool is_for_us(Bus *bus, GDBusMessage *call);

/* bus-owner.c */
void watch_owner(Bus *bus);
bool is_always_answered(GDBusMessage *call);
void call_owner(Bus *bus, GDBusMessage *call);
GDBusMessage *exchange_stand_in(Bus *bus, GDBusMessage *call);
bool take_reply(Bus *bus, GDBusMessage *reply);

/* bus-peers.c. These run on any thread. */
void set_peer_of(GDBusMessage *call, guint id);
guint peer_of(GDBusMessage *call);
void reply_to_peer(Bus *bus, guint id, GDBusMessage *reply);
void count_waiting(Bus *bus, guint id, int change);

/* closure.c */

/* convert.c */
size_t size_of(const Kind *kind);
bool to_c(const Kind *kind, napi_value value, GIArgument *argument);
napi_value to_js(const Kind *kind, const GIArgument *argument);
void set_fallback(const Kind *kind, GIArgument *argument);
void release(const Kind *kind, GIArgument *argument);

/* loop.c */
extern bool has_run_js; /* Since promises' callbacks last ran. */

/* objects.c */
typedef struct {
  napi_ref wrapper; /* Weak: node-gtk decides how long the wrapper lives. */
  GData *lent_strings;
} Adopted;
Adopted *find_adopted(GObject *object);
napi_value adopted_wrapper(const Adopted *adopted);
napi_value wrap_object(GObject *object);
bool unwrap_object(napi_value value, GType expected, GObject **object);

/* signature.c */
void keep_forever(gpointer memory);
Signature *as_signature(napi_value value);

/* sources.c */
typedef gboolean (*SourceFound)(GSource *source); /* Says whether to go on watching. */
void watch_sources(const char *library, SourceFound on_found);
GSource *attach_source(GSourceFuncs *funcs, guint size, gint priority); /* The main context owns the result. */

/* variants.c */
GVariant *to_body(napi_value signature, napi_value values);
napi_value values_of(GDBusMessage *message);
napi_value from_string(const char *text);

#define JS_FUNCTION(name) napi_value js_##name(napi_env env G_GNUC_UNUSED, napi_callback_info info G_GNUC_UNUSED)
JS_FUNCTION(adopt);
JS_FUNCTION(bind);
JS_FUNCTION(bus_call);
JS_FUNCTION(bus_claim);
JS_FUNCTION(bus_fail);
JS_FUNCTION(bus_listen);
JS_FUNCTION(bus_open);
JS_FUNCTION(bus_reply);
JS_FUNCTION(bus_signal);
JS_FUNCTION(bus_watch);
JS_FUNCTION(carrier);
JS_FUNCTION(closure);
JS_FUNCTION(emit);
JS_FUNCTION(field_offsets);
JS_FUNCTION(get_value);
JS_FUNCTION(patch_loop);
JS_FUNCTION(patch_overrides);
JS_FUNCTION(read);
JS_FUNCTION(set_value);
JS_FUNCTION(share_numbers);
JS_FUNCTION(signature);
JS_FUNCTION(symbol);
JS_FUNCTION(watch_sources);
JS_FUNCTION(write);
