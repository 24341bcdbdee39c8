//! The processor time that control groups allow the process, as containers and schedulers set it.

use std::ffi::CStr;
use std::fmt::Arguments;
use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::FromRawFd;

/// The least quota of the process's groups and their parents, in cores, rounded up.
#[inline(never)]
pub fn cores() -> Option<usize> {
    let mut text = [0; 4096];
    least_quota(read(format_args!("/proc/self/cgroup"), &mut text)?, "/sys/fs/cgroup")
}

/// Each line of `membership` is `number:controllers:group`. Version 2 names no controller.
fn least_quota(membership: &str, mount: &str) -> Option<usize> {
    let quota = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let version_1 = controllers.split(',').any(|controller| controller == "cpu");
        if !version_1 && !controllers.is_empty() {
            return None;
        }
        // A container may see its own group at the mount, under the host's name for it.
        let lineage = std::iter::successors(Some(group.trim_end_matches('/')), |group| {
            Some(group.rsplit_once('/')?.0)
        });
        let of_group = if version_1 { version_1_quota } else { version_2_quota };
        lineage.filter_map(|group| of_group(mount, group)).min()
    };
    membership.lines().filter_map(quota).min()
}

fn version_1_quota(mount: &str, group: &str) -> Option<usize> {
    let (mut time, mut period) = ([0; 64], [0; 64]);
    let time = read(format_args!("{mount}/cpu{group}/cpu.cfs_quota_us"), &mut time)?;
    in_cores(time, read(format_args!("{mount}/cpu{group}/cpu.cfs_period_us"), &mut period)?)
}

fn version_2_quota(mount: &str, group: &str) -> Option<usize> {
    let mut text = [0; 64];
    let (time, period) =
        read(format_args!("{mount}{group}/cpu.max"), &mut text)?.split_once(' ')?;
    in_cores(time, period)
}

/// With no quota, the time is `max` or -1.
fn in_cores(time: &str, period: &str) -> Option<usize> {
    let [time, period] = [time, period].map(|text| text.trim().parse::<usize>().ok());
    Some(time?.div_ceil(period?.max(1)).max(1))
}

/// The start of a file that the kernel gives in one piece.
fn read<'a>(path: Arguments, into: &'a mut [u8]) -> Option<&'a str> {
    let mut name = [0; libc::PATH_MAX as usize];
    (&mut name[..]).write_fmt(path).ok()?;
    let name = CStr::from_bytes_until_nul(&name).ok()?;
    // SAFETY: the name is a C string, and nothing else owns the new descriptor.
    let mut file = unsafe {
        let descriptor = libc::open(name.as_ptr(), libc::O_RDONLY | libc::O_CLOEXEC);
        (descriptor >= 0).then(|| File::from_raw_fd(descriptor))?
    };
    let len = file.read(into).ok()?;
    std::str::from_utf8(&into[..len]).ok()
}

#[cfg(test)]
mod tests {
    use super::least_quota;

    #[test]
    fn the_least_quota_of_any_parent_counts() {
        let mount = std::env::temp_dir().join(format!("ripe-cgroups-{}", std::process::id()));
        for (file, text) in [
            ("cpu.max", "max 100000\n"),
            ("queue/cpu.max", "250000 100000\n"),
            ("queue/job/cpu.max", "800000 100000\n"),
            ("queue/job/step/cpu.max", "max 100000\n"),
            ("queue/small/cpu.max", "10000 50000\n"),
            ("cpu/cpu.cfs_quota_us", "400000\n"),
            ("cpu/cpu.cfs_period_us", "100000\n"),
            ("cpu/free/cpu.cfs_quota_us", "-1\n"),
            ("cpu/free/cpu.cfs_period_us", "100000\n"),
            ("cpu/two/cpu.cfs_quota_us", "100000\n"),
            ("cpu/two/cpu.cfs_period_us", "50000\n"),
        ] {
            std::fs::create_dir_all(mount.join(file).parent().unwrap()).unwrap();
            std::fs::write(mount.join(file), text).unwrap();
        }
        for (membership, cores) in [
            ("0::/\n", None),
            ("0::/queue/job/step\n", Some(3)),
            ("0::/queue/small\n", Some(1)),
            ("4:cpuset:/two\n3:cpuacct:/two\n0::/\n", None),
            ("3:cpu,cpuacct:/two\n0::/queue\n", Some(2)),
            ("3:cpu:/free\n", Some(4)),
            ("3:cpu:/container/named/by/its/host\n", Some(4)),
            ("nonsense", None),
        ] {
            assert_eq!(least_quota(membership, mount.to_str().unwrap()), cores, "{membership}");
        }
        std::fs::remove_dir_all(mount).unwrap();
    }
}
