/* Quotas of control groups, read from a mock of the system's files. */
#include "base/cores.h"
#include "support/harness.h"

#define MOCK(name) CASES "/cgroups/" name

static void the_tightest_quota_above_the_process_counts(void **state)
{
    (void)state;
    assert_int_equal(f4_quota_in_cores(MOCK("unified"), MOCK("root")), 3);
    assert_int_equal(f4_quota_in_cores(MOCK("legacy"), MOCK("root")), 2);
    assert_int_equal(f4_quota_in_cores(MOCK("unified"), MOCK("root/slice/job")), UINT64_MAX);
    assert_int_equal(f4_quota_in_cores(MOCK("absent"), MOCK("root")), UINT64_MAX);
    assert_int_equal(f4_available_cores(1), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tightest_quota_above_the_process_counts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
