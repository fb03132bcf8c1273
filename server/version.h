#ifndef SERVER_VERSION_H
#define SERVER_VERSION_H

/* The build copies it from info.version in openapi.yaml, the one place where it is written. */
extern const char OPENSHOP_VERSION[];

#endif
