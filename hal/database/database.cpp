#include "hal/database/database.h"

#include <sqlite3.h>

#include <array>
#include <filesystem>
#include <fstream>

namespace ark::hal {
namespace {

constexpr int busyMilliseconds = 5000;
/// The log's number stands in this field of the header, which SQLite leaves to its user.
constexpr const char* logNumber = "PRAGMA application_id";
constexpr int logNumberOffset = 68;

/// A backup that is copied over the file after a crash must not get the crashed run's changes.
void setForeignLogAside(const std::string& path) {
    std::error_code none;
    if (const std::uintmax_t size = std::filesystem::file_size(path + "-wal", none);
        none || size == 0) {
        return;
    }
    std::array<char, logNumberOffset + 4> header{};
    if (!std::ifstream(path, std::ios::binary).read(header.data(), header.size()) ||
        !std::string_view(header.data(), header.size()).starts_with("SQLite")) {
        return;
    }
    std::int64_t inFile = 0;
    for (std::size_t i = logNumberOffset; i < header.size(); ++i) {
        inFile = inFile * 256 + static_cast<unsigned char>(header.at(i));
    }
    if (const std::int64_t inLog = Database(path, Access::Read).number(logNumber);
        inLog != inFile && inLog != inFile + 1) {
        std::filesystem::rename(path + "-wal", path + "-wal.old");
        std::filesystem::remove(path + "-shm");
    }
}

}  // namespace

Statement::Statement(const Database& database, const char* sql)
    : database_(&database), statement_(nullptr, sqlite3_finalize) {
    sqlite3_stmt* prepared = nullptr;
    database.check(sqlite3_prepare_v2(database.connection_.get(), sql, -1, &prepared, nullptr));
    statement_.reset(prepared);
}

void Statement::reset() {
    sqlite3_reset(statement_.get());
}

void Statement::bindInteger(int index, std::int64_t value) {
    database_->check(sqlite3_bind_int64(statement_.get(), index, value));
}

void Statement::bind(int index, double value) {
    database_->check(sqlite3_bind_double(statement_.get(), index, value));
}

void Statement::bind(int index, const std::optional<double>& value) {
    database_->check(value ? sqlite3_bind_double(statement_.get(), index, *value)
                           : sqlite3_bind_null(statement_.get(), index));
}

void Statement::bind(int index, Bytes value) {
    database_->check(sqlite3_bind_blob64(
        statement_.get(), index, value.data.empty() ? "" : value.data.data(), value.data.size(),
        SQLITE_TRANSIENT));  // NOLINT(performance-no-int-to-ptr)
}

void Statement::bind(int index, std::string_view value) {
    database_->check(sqlite3_bind_text64(statement_.get(), index, value.empty() ? "" : value.data(),
                                         value.size(), SQLITE_TRANSIENT,
                                         SQLITE_UTF8));  // NOLINT(performance-no-int-to-ptr)
}

bool Statement::next() {
    const int result = sqlite3_step(statement_.get());
    database_->check(result);
    return result == SQLITE_ROW;
}

std::int64_t Statement::integer(int column) const {
    return sqlite3_column_int64(statement_.get(), column);
}

double Statement::real(int column) const {
    return sqlite3_column_double(statement_.get(), column);
}

std::optional<double> Statement::optionalReal(int column) const {
    return sqlite3_column_type(statement_.get(), column) == SQLITE_NULL
               ? std::nullopt
               : std::optional(real(column));
}

std::string Statement::text(int column) const {
    const auto* bytes = static_cast<const char*>(sqlite3_column_blob(statement_.get(), column));
    return bytes == nullptr ? ""
                            : std::string(bytes, sqlite3_column_bytes(statement_.get(), column));
}

Database::Database(std::string path, Access access)
    : path_(std::move(path)), connection_(nullptr, sqlite3_close) {
    if (access == Access::Write) {
        setForeignLogAside(path_);
    }
    sqlite3* opened = nullptr;
    const int result = sqlite3_open_v2(
        path_.c_str(), &opened,
        access == Access::Read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE,
        nullptr);
    connection_.reset(opened);
    check(result);
    sqlite3_busy_timeout(opened, busyMilliseconds);
}

void Database::script(const char* sql) const {
    check(sqlite3_exec(connection_.get(), sql, nullptr, nullptr, nullptr));
}

bool Database::inTransaction() const {
    return sqlite3_get_autocommit(connection_.get()) == 0;
}

int Database::changes() const {
    return sqlite3_total_changes(connection_.get());
}

void Database::commit(bool changed) const {
    if (changed && logIsEmpty_) {
        script((logNumber + ("=" + std::to_string(number(logNumber) + 1))).c_str());
    }
    script("COMMIT");
    logIsEmpty_ = logIsEmpty_ && !changed;
}

void Database::emptyLog() const {
    if (logIsEmpty_) {
        return;
    }
    sqlite3_busy_timeout(connection_.get(), 0);
    logIsEmpty_ = sqlite3_wal_checkpoint_v2(connection_.get(), "main", SQLITE_CHECKPOINT_TRUNCATE,
                                            nullptr, nullptr) == SQLITE_OK;
    sqlite3_busy_timeout(connection_.get(), busyMilliseconds);
}

void Database::expectInPlace() const {
    int moved = 0;
    check(sqlite3_file_control(connection_.get(), "main", SQLITE_FCNTL_HAS_MOVED, &moved));
    const char* const log = sqlite3_filename_wal(sqlite3_db_filename(connection_.get(), "main"));
    if (std::error_code unknown; moved != 0 || !std::filesystem::exists(log, unknown)) {
        throw StorageError(coded("database_gone", path_));
    }
}

void Database::rollBack() const {
    sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

void Database::damaged(const Message& how) const {
    // Closing would otherwise fold the log into the file that must be kept as it is.
    sqlite3_db_config(connection_.get(), SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
    throw StorageError(coded("database_damaged", path_, how));
}

void Database::check(int result) const {
    if (result == SQLITE_OK || result == SQLITE_ROW || result == SQLITE_DONE) {
        return;
    }
    const std::string cause = sqlite3_errmsg(connection_.get());
    if (result == SQLITE_CORRUPT || result == SQLITE_NOTADB) {
        damaged(cause);
    }
    Message remedy = coded("database_check_folder");
    if (result == SQLITE_FULL || result == SQLITE_IOERR) {
        remedy = coded("database_disk_full");
    } else if (result == SQLITE_BUSY) {
        remedy = coded("database_busy");
    }
    throw StorageError(coded("database_failed", path_, cause, remedy));
}

}  // namespace ark::hal
