# For .ci/run: runs commands as steps, goes on after one that fails, and ends with a summary.

summary=''
failures=0

# Runs a command, and notes its time, its result, and the tests that test/support/reporter.mts says failed or were
# retried. The reporter's file is in the checkout, since the Debian roots share nothing else with this system.
step() {
  local start=$SECONDS result=ok tests="$(pwd -P)/.ci/tests-$$.log"
  printf '\n=== %s\n' "$*"
  GTK_ACCESS_TEST_SUMMARY=$tests "$@" || { result=FAILED && failures=$((failures + 1)); }
  summary+=$(printf '%-6s %4d s  %s' "$result" $((SECONDS - start)) "$*")$'\n'
  [ ! -s "$tests" ] || summary+=$(sed 's/^/    /' "$tests")$'\n'
  rm -f "$tests"
}

# Prints the summary and exits, with a failure if any step failed.
finish() {
  printf '\n=== Summary\n%sFailed steps: %d. Time: %d s.\n' "$summary" "$failures" "$SECONDS"
  exit $((failures > 0))
}
