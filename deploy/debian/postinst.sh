#!/bin/sh
# The service is not enabled for you; an upgrade restarts it if it runs.
set -e
if [ "$1" = configure ] && [ -d /run/systemd/system ]; then
    systemctl daemon-reload
    systemctl try-restart openshop.service
fi
