#include "hal/database/backup.h"

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <fstream>

namespace ark::hal {
namespace {

constexpr std::string_view settingsNote = "settings";
/// SQLite knows the size of its file from its header, and passes over what follows.
constexpr std::string_view checksumMark = "\nark-backup/1 ";
constexpr std::streamoff checksumBytes = checksumMark.size() + 9;

std::string checksumOf(const std::filesystem::path& file) {
    boost::crc_32_type sum;
    std::ifstream in(file, std::ios::binary);
    for (std::array<char, 65'536> block{}; in.read(block.data(), block.size()).gcount() > 0;) {
        sum.process_bytes(block.data(), in.gcount());
    }
    return fmt::format("{}{:08x}\n", checksumMark, sum.checksum());
}

std::string endOf(const std::filesystem::path& file) {
    std::string end(checksumBytes, '\0');
    std::ifstream(file, std::ios::binary)
        .seekg(-checksumBytes, std::ios::end)
        .read(end.data(), checksumBytes);
    return end;
}

BackupContents checkedContents(const Database& database) {
    if (Statement check = database.query("PRAGMA integrity_check(1)");
        check.next() && check.text(0) != "ok") {
        database.damaged(check.text(0));
    }
    return {database.number("SELECT count(*) FROM stock WHERE batch = 0"),
            database.number("SELECT count(*) FROM orders WHERE place IS NOT NULL"),
            database.number("SELECT count(*) FROM jobs WHERE started_at > 0")};
}

/// Returns its number if the knife had begun on it.
std::int64_t abortOpenJob(const Storage& storage, const Box& reach) {
    std::optional<JobRecord> job;
    try {
        job = storage.jobs.last(reach);
    } catch (const UnreadableRecord&) {
        return 0;  // the daemon sets it aside, and says so
    }
    if (!job || !job->isOpen()) {
        return 0;
    }
    job->stage = JobStage::Aborted;
    job->finishedAt = std::max(job->receivedAt, job->startedAt + job->cutSeconds);
    storage.jobs.save(*job, false);
    if (job->startedAt == 0) {
        return 0;
    }
    storage.history.openAccount({job->number});
    return job->number;
}

}  // namespace

bool hasBackupChecksum(const std::filesystem::path& file) {
    return endOf(file).starts_with(checksumMark);
}

BackupContents writeBackup(const std::filesystem::path& database, std::string_view settings,
                           const std::filesystem::path& file) {
    Database(database, Access::Read).query("VACUUM INTO ?", file.string()).next();
    BackupContents contents;
    {
        const Database copy(file);
        NoteStore(copy).set(settingsNote, settings);
        contents = checkedContents(copy);
    }
    const std::string checksum = checksumOf(file);
    if (!(std::ofstream(file, std::ios::binary | std::ios::app) << checksum << std::flush)) {
        throw StorageError(
            coded("file_unwritable", file.string(), std::generic_category().message(errno)));
    }
    return contents;
}

Unpacked unpackBackup(const std::filesystem::path& file, const std::filesystem::path& database,
                      const Box& reach) {
    namespace fs = std::filesystem;
    fs::copy_file(file, database);
    fs::permissions(database,
                    fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read);
    if (hasBackupChecksum(database)) {
        const std::string checksum = endOf(database);
        fs::resize_file(database, fs::file_size(database) - checksumBytes);
        if (checksumOf(database) != checksum) {
            throw StorageError(coded("backup_checksum_differs"));
        }
    }
    // An empty file would pass as a new database.
    if (Database(database).number("PRAGMA user_version") == 0) {
        throw StorageError(coded("database_foreign"));
    }
    const Storage storage(database);
    Unpacked unpacked{checkedContents(storage.database), storage.notes.get(settingsNote)};
    storage.notes.erase(settingsNote);
    unpacked.cutShort = abortOpenJob(storage, reach);
    storage.notes.erase("needs_home");  // without it, the daemon does not know where the head is
    return unpacked;
}

}  // namespace ark::hal
