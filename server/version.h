#ifndef SERVER_VERSION_H
#define SERVER_VERSION_H

#define OPENSHOP_VERSION "1.0.0"

#endif
