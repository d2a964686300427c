#!/bin/sh
# Runs Koblenz for StarExec, a little within its limits. The first argument is the problem.
#
# Stdout and stderr share a file whose first line must be the answer. So this script uses
# no other program, prints nothing itself, and ends in `exec`.

unset RUST_LOG
problem=${1--}

# Sets $whole to the whole part of a number, or to 0 for anything else.
whole_part() {
    whole=${1%%.*}
    whole=${whole#"${whole%%[!0]*}"}
    case $whole in '' | *[!0-9]* | ??????????*) whole=0 ;; esac
}

# Leave time to print: a second, or half of one under a short limit.
whole_part "${STAREXEC_WALLCLOCK_LIMIT-}"
if [ "$whole" -gt 10 ]; then
    set -- --timeout $((whole - 1))
elif [ "$whole" -gt 0 ]; then
    set -- --timeout $((whole - 1)).5
else
    set -- --timeout 59
fi

# CPU time adds up over the threads. Koblenz answers just before this soft limit.
whole_part "${STAREXEC_CPU_LIMIT-}"
if [ "$whole" -gt 0 ]; then
    # shellcheck disable=SC3045 # in POSIX since 2024, and long in dash, bash and BusyBox
    {
        present=$(ulimit -S -t)
        [ "$present" -le "$whole" ] || ulimit -S -t "$whole"
    } 2>/dev/null
fi

# StarExec counts virtual size, which includes stacks and what malloc has only reserved.
whole_part "${STAREXEC_MAX_MEM-}"
if [ "$whole" -gt 0 ]; then
    set -- "$@" --memory $((whole - whole / 8))
    # shellcheck disable=SC3045 # as above
    if [ "$whole" -ge 64 ]; then
        present=$(ulimit -S -v)
        [ "$present" -le $((whole * 1000)) ] || ulimit -S -v $((whole * 1000))
    fi 2>/dev/null
fi

case $0 in
    */*) folder=${0%/*} ;;
    *) folder=. ;;
esac
exec "$folder/koblenz" @QUESTION@ --no-warnings "$@" -- "$problem"
