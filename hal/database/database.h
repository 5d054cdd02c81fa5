// A thin owner of a SQLite connection.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>

#include "core/message/error.h"

struct sqlite3;       // NOLINT(readability-identifier-naming)
struct sqlite3_stmt;  // NOLINT(readability-identifier-naming)

namespace ark::hal {

/// The database cannot be read or written. The message names the file and the remedy.
class StorageError : public Error {
public:
    using Error::Error;
};

/// One record cannot be read, though the file is sound.
class UnreadableRecord : public StorageError {
public:
    using StorageError::StorageError;
};

/// A reader works beside the one writer, and never delays it.
enum class Access { Write, Read };

/// A value that is no text.
struct Bytes {
    std::string_view data;
};

class Database;

class Statement {
public:
    Statement(const Database& database, const char* sql);

    /// Starts again with these values for ?1, ?2 and so on.
    template <class... Values>
    Statement& with(const Values&... values) {
        reset();
        [[maybe_unused]] int index = 0;
        (bind(++index, values), ...);
        return *this;
    }
    /// Steps to the next row.
    bool next();

    std::int64_t integer(int column) const;
    double real(int column) const;
    std::optional<double> optionalReal(int column) const;
    std::string text(int column) const;

private:
    template <class Whole, std::enable_if_t<std::is_integral_v<Whole>, int> = 0>
    void bind(int index, Whole value) {
        bindInteger(index, static_cast<std::int64_t>(value));
    }
    void bind(int index, double value);
    void bind(int index, const std::optional<double>& value);
    void bind(int index, Bytes value);
    void bind(int index, std::string_view value);
    void bindInteger(int index, std::int64_t value);
    void reset();

    const Database* database_;
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
};

/// Every member throws StorageError.
class Database {
public:
    explicit Database(std::string path, Access access = Access::Write);

    /// Statements without values or results.
    void script(const char* sql) const;

    template <class... Values>
    Statement query(const char* sql, const Values&... values) const {
        Statement statement(*this, sql);
        statement.with(values...);
        return statement;
    }
    template <class... Values>
    void execute(const char* sql, const Values&... values) const {
        transaction([&] { query(sql, values...).next(); });
    }
    /// The first column of the first row, or 0.
    template <class... Values>
    std::int64_t number(const char* sql, const Values&... values) const {
        Statement statement = query(sql, values...);
        return statement.next() ? statement.integer(0) : 0;
    }

    /// All of `change` reaches the disk before this returns, or none of it does. Within another
    /// transaction, it is a part of that one.
    template <class Change>
    void transaction(Change&& change) const {
        if (inTransaction()) {
            change();
            return;
        }
        script("BEGIN IMMEDIATE");
        try {
            const int changesBefore = changes();
            change();
            commit(changes() != changesBefore);
        } catch (...) {
            rollBack();
            throw;
        }
    }

    /// Moves the write-ahead log into the file, unless a reader or the disk is in the way. Each
    /// new log gets the next number, by which it is never replayed onto an older copy of the file.
    void emptyLog() const;
    /// Throws if the file or its log has been removed or replaced, since what is written to them
    /// would be gone at the next start.
    void expectInPlace() const;
    /// Empties the cache of pages.
    void releaseMemory() const { script("PRAGMA shrink_memory"); }
    [[noreturn]] void damaged(const Message& how) const;
    const std::string& path() const { return path_; }

private:
    friend class Statement;
    void check(int result) const;
    bool inTransaction() const;
    int changes() const;
    void commit(bool changed) const;
    void rollBack() const;

    std::string path_;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
    mutable bool logIsEmpty_ = false;
};

}  // namespace ark::hal
