#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "config/config.hpp"

namespace sortscape {

/// As `read_config`, for the command that runs `job`; `options` are its flags as settings. A
/// config of another job lends its design: the workload keys that are left over get a warning.
Config read_job_config(const std::filesystem::path& path, const std::vector<std::string>& overrides,
                       Job job, const Settings& options, Warnings& warnings);

}  // namespace sortscape
