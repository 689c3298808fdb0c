// The limits of a job, read from mock trees of control groups.
#include "run/resource_limits.h"
#include "support/suite.h"

#include <sys/resource.h>

static void set_limit(const char *name, const char *value) {
    save(text_format("sys/fs/cgroup/%s", name), value);
}

static void assert_limits(double cores, double bytes) {
    const group_limits limits = limit_of_cgroups(".");
    ck_assert_msg(limits.cores == cores && limits.bytes == bytes, "%g cores and %g bytes",
                  limits.cores, limits.bytes);
}

START_TEST(in_version_2_the_tightest_of_a_group_and_its_parents_holds) {
    save("proc/self/cgroup", "0::/slurm/job_7/step_0\n");
    set_limit("slurm/job_7/step_0/memory.max", "max\n");
    set_limit("slurm/job_7/step_0/cpu.max", "max 100000\n");
    set_limit("slurm/job_8/memory.max", "1000\n");
    assert_limits(HUGE_VAL, HUGE_VAL);
    set_limit("slurm/memory.max", "8000000000\n");
    set_limit("slurm/job_7/memory.max", "2000000000\n");
    set_limit("slurm/cpu.max", "125000 50000\n");
    assert_limits(2.5, 2e9);
    set_limit("slurm/job_7/step_0/memory.high", "1000000000\n");
    assert_limits(2.5, 1e9);
}
END_TEST

START_TEST(in_version_1_each_controller_has_its_own_tree) {
    save("proc/self/cgroup", "9:name=systemd:/user\n4:memory:/slurm/uid_1/job_7/step_batch\n"
                             "2:cpu,cpuacct:/pbs/7:a\n0::/\n");
    set_limit("memory/slurm/uid_1/job_7/step_batch/memory.limit_in_bytes", "9223372036854771712\n");
    set_limit("memory/slurm/uid_1/job_7/memory.limit_in_bytes", "500000000\n");
    set_limit("cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    set_limit("cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    assert_limits(HUGE_VAL, 5e8);
    set_limit("cpu,cpuacct/pbs/7:a/cpu.cfs_quota_us", "300000\n");
    set_limit("cpu,cpuacct/pbs/7:a/cpu.cfs_period_us", "100000\n");
    assert_limits(3, 5e8);
}
END_TEST

START_TEST(a_container_sees_its_group_at_the_top_of_the_tree) {
    save("proc/self/cgroup", "4:memory:/docker/abc\n");
    set_limit("memory/memory.limit_in_bytes", "700000000\n");
    assert_limits(HUGE_VAL, 7e8);
}
END_TEST

START_TEST(missing_and_odd_files_set_no_limit) {
    assert_limits(HUGE_VAL, HUGE_VAL);
    save("proc/self/cgroup", "nonsense\n\n1:\n0::\n0::/a");
    set_limit("a/memory.max", "");
    set_limit("a/cpu.max", "max");
    assert_limits(HUGE_VAL, HUGE_VAL);
}
END_TEST

START_TEST(ranks_on_one_machine_share_its_memory) {
    struct rlimit own;
    ck_assert_int_eq(getrlimit(RLIMIT_AS, &own), 0);
    if (own.rlim_cur == RLIM_INFINITY)
        assert_relative(resource_limit_megabytes(4), resource_limit_megabytes(1) / 4, 1e-12);
    ck_assert_double_le(resource_limit_megabytes(1), limit_of_cgroups("").bytes / 1e6);
    ck_assert_double_le(resource_limit_cores(), ceil(limit_of_cgroups("").cores));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, in_version_2_the_tightest_of_a_group_and_its_parents_holds);
    tcase_add_test(tests, in_version_1_each_controller_has_its_own_tree);
    tcase_add_test(tests, a_container_sees_its_group_at_the_top_of_the_tree);
    tcase_add_test(tests, missing_and_odd_files_set_no_limit);
    tcase_add_test(tests, ranks_on_one_machine_share_its_memory);
}
