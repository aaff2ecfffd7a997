// SPDX-License-Identifier: GPL-2.0-only
#include "catalog-file.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"
#include "table-reader.h"

#include <algorithm>

namespace ns3::fiwi
{

CatalogFile
ReadCatalogFile(const TableSource& source)
{
    enum
    {
        NAME,
        SIZE,
        POPULARITY,
    };

    static const TableKind kind{
        {{{"name", "content", "id", "file", "object", "title", "contentid", "filename"},
          std::nullopt},
         {{"size", "bytes", "filesize"}, Unit::BYTES},
         {{"popularity", "count", "counts", "requests", "views", "probability", "weight"},
          Unit::RATIO}},
        "name, size and popularity",
        "catalogColumns"};
    InputFile(source.path).RequireSmall();
    TableReader table(source, kind);
    CatalogFile file;
    file.notes = table.GetNotes();
    for (; table.Next(); ++file.count)
    {
        FIWI_FAIL_IF(table,
                     file.count == limits::FILES,
                     "too many files; the limit is " << limits::FILES);
        if (table.HasColumn(NAME) && file.names.Add(table.GetText(NAME)) != file.count)
        {
            table.FailCell(NAME, "stands twice; give each file one row");
        }
        if (table.HasColumn(SIZE))
        {
            file.sizeBits.push_back(8 * table.GetNumber(SIZE, 1, limits::FILE_BYTES));
        }
        if (table.HasColumn(POPULARITY))
        {
            file.popularity.push_back(table.GetNumber(POPULARITY, 0, 1e100));
        }
    }
    FIWI_REFUSE_IF(!file.popularity.empty() &&
                       *std::max_element(file.popularity.begin(), file.popularity.end()) == 0,
                   source.path + ": every popularity is 0; at least one must be above");
    return file;
}

} // namespace ns3::fiwi
