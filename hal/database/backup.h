// A backup is one file: a copy of the database with the settings in a note, and then a checksum.
#pragma once

#include <filesystem>

#include "hal/database/storage.h"

namespace ark::hal {

struct BackupContents {
    std::int64_t stockHides = 0;
    std::int64_t queuedOrders = 0;
    std::int64_t jobs = 0;
};

/// Whether the file ends as a backup does.
bool hasBackupChecksum(const std::filesystem::path& file);

/// Copies the database as it is at one moment, and never delays its writer. `file` must not exist.
/// Throws StorageError.
BackupContents writeBackup(const std::filesystem::path& database, std::string_view settings,
                           const std::filesystem::path& file);

struct Unpacked {
    BackupContents contents;
    /// Empty for a plain copy.
    std::string settings;
    /// The job that was being cut, or 0.
    std::int64_t cutShort = 0;
};

/// Makes a checked database of the newest version out of a backup, or out of a plain copy of a
/// database. The table has moved on since, so an open job is aborted. Throws StorageError.
Unpacked unpackBackup(const std::filesystem::path& file, const std::filesystem::path& database,
                      const Box& reach);

}  // namespace ark::hal
