#include "protocol/import/table/zip_file.h"

#include <zip.h>

#include <array>

#include "core/model/input_error.h"

namespace ark::protocol {

ZipFile::ZipFile(std::string_view bytes) : archive_(nullptr, zip_discard) {
    zip_error_t error;
    zip_error_init(&error);
    const std::unique_ptr<zip_error_t, void (*)(zip_error_t*)> cleanUp(&error, zip_error_fini);
    zip_source_t* const source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, &error);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
    if (!archive_) {
        zip_source_free(source);
        throw InputError(coded("workbook_damaged", zip_error_strerror(&error)));
    }
}

std::optional<std::string> ZipFile::read(const std::string& name) {
    const zip_int64_t index = zip_name_locate(archive_.get(), name.c_str(), ZIP_FL_NOCASE);
    if (index < 0) {
        return std::nullopt;
    }
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> member(
        zip_fopen_index(archive_.get(), static_cast<zip_uint64_t>(index), 0), zip_fclose);
    if (!member) {
        throw InputError(coded("workbook_damaged", zip_strerror(archive_.get())));
    }
    // The size that the archive states may be false.
    std::string bytes;
    std::array<char, 16'384> buffer{};
    while (const zip_int64_t count = zip_fread(member.get(), buffer.data(), buffer.size())) {
        if (count < 0) {
            throw InputError(coded("workbook_damaged", zip_file_strerror(member.get())));
        }
        unpacked_ += static_cast<std::size_t>(count);
        if (unpacked_ > mostUnpacked) {
            throw InputError(coded("workbook_too_large", mostUnpacked >> 20));
        }
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
    }
    return bytes;
}

}  // namespace ark::protocol
