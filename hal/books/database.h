// A thin owner of a SQLite connection.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <type_traits>

struct sqlite3;       // NOLINT(readability-identifier-naming)
struct sqlite3_stmt;  // NOLINT(readability-identifier-naming)

namespace ark::hal {

/// The database cannot be read or written. The message names the file and the remedy.
class StorageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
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
    std::string text(int column) const;

private:
    template <class Whole, std::enable_if_t<std::is_integral_v<Whole>, int> = 0>
    void bind(int index, Whole value) {
        bindInteger(index, static_cast<std::int64_t>(value));
    }
    void bind(int index, double value);
    void bind(int index, std::string_view value);
    void bindInteger(int index, std::int64_t value);
    void reset();

    const Database* database_;
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> statement_;
};

/// Every member throws StorageError.
class Database {
public:
    explicit Database(std::string path);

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
        query(sql, values...).next();
    }
    /// The first column of the first row, or 0.
    template <class... Values>
    std::int64_t number(const char* sql, const Values&... values) const {
        Statement statement = query(sql, values...);
        return statement.next() ? statement.integer(0) : 0;
    }

    /// All of `change` reaches the disk before this returns, or none of it does.
    template <class Change>
    void transaction(Change&& change) const {
        script("BEGIN IMMEDIATE");
        try {
            change();
            script("COMMIT");
        } catch (...) {
            rollBack();
            throw;
        }
    }

    [[noreturn]] void damaged(const std::string& how) const;
    const std::string& path() const { return path_; }

private:
    friend class Statement;
    void check(int result) const;
    void rollBack() const;

    std::string path_;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
};

}  // namespace ark::hal
