/* Quotas of control groups, read from a mock of the system's files. */
#include <unistd.h>

#include "base/threads.h"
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

static uint64_t quota_for(const char *membership)
{
    char name[] = "/tmp/f4-cgroup-XXXXXX";
    const int descriptor = mkstemp(name);
    assert_int_equal(write(descriptor, membership, strlen(membership)), strlen(membership));
    close(descriptor);
    const uint64_t quota = f4_quota_in_cores(name, MOCK("root"));
    unlink(name);
    return quota;
}

/* The mock's is named cpu,cpuacct. */
static void a_mount_need_not_be_named_as_its_controllers_are_listed(void **state)
{
    (void)state;
    assert_int_equal(quota_for("4:cpuacct,cpu:/docker/1234\n"), 2);
    assert_int_equal(quota_for("4:cpuset,cpu,cpuacct:/\n"), 2);
    assert_int_equal(quota_for("4:cpu:/\n"), 2);
    assert_int_equal(quota_for("4:cpuset:/\n3:cpuacct:/\n2:name=cpu:/\n"), UINT64_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tightest_quota_above_the_process_counts),
        cmocka_unit_test(a_mount_need_not_be_named_as_its_controllers_are_listed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
