// SPDX-License-Identifier: GPL-2.0-only
#include "html-page.h"

#include "../../model/problem/message.h"
#include "plot-text.h"

#include <algorithm>

namespace ns3::fiwi
{

namespace
{

constexpr const char* PAGE_STYLE = R"(
body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: white;
       max-width: 1240px; margin: 0 auto; padding: 1em 1.5em 3em; }
h1, p, li, figcaption { overflow-wrap: anywhere; }
h1 { font-size: 1.5em; }
h2 { font-size: 1.2em; margin-top: 1.8em; border-bottom: 1px solid #ccc; }
nav a { margin-right: 1.2em; color: #0072b2; display: inline-block; }
.table { overflow: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: .1em .8em; text-align: right; vertical-align: top; white-space: nowrap; }
tbody th { text-align: left; font-weight: normal; white-space: normal; }
tbody th[colspan] { font-weight: bold; background: #eef2f5; }
tbody tr:hover { background: #f6f6f6; }
small, figcaption { color: #555; }
pre { columns: 24em; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 13px; }
.plots { display: grid; gap: 1.5em; grid-template-columns: repeat(auto-fill, minmax(min(100%, 480px), 1fr)); }
figure { margin: 0; break-inside: avoid; }
figcaption { font-size: .9em; }
img { width: 100%; }
)";

/// As an image an SVG can run nothing, and its ids cannot clash with another's.
std::string
SvgAddress(const std::string& svg)
{
    std::string address = "data:image/svg+xml,";
    for (const char letter : svg)
    {
        const auto byte = static_cast<unsigned char>(letter);
        if (byte <= ' ')
        {
            address += address.back() == ' ' ? "" : " ";
        }
        else if (byte > '~' || std::string_view("%#\"&<").find(letter) != std::string_view::npos)
        {
            constexpr std::string_view digits = "0123456789ABCDEF";
            address += {'%', digits[byte / 16], digits[byte % 16]};
        }
        else
        {
            address += letter;
        }
    }
    return address;
}

/// Each labelled row's cells as HTML, with those of the rows without a label under them.
std::vector<TextGrid::Row>
JoinedRows(const TextGrid& grid)
{
    std::vector<TextGrid::Row> rows;
    for (const TextGrid::Row& row : grid.rows)
    {
        const bool joins =
            row.label.empty() && !rows.empty() && rows.back().cells.size() == row.cells.size();
        if (!joins)
        {
            rows.push_back({HtmlText(row.label), std::vector<std::string>(row.cells.size())});
        }
        for (size_t column = 0; column < row.cells.size(); ++column)
        {
            const std::string text = HtmlText(row.cells[column]);
            rows.back().cells[column] +=
                joins && !text.empty() ? "<br><small>" + text + "</small>" : text;
        }
    }
    return rows;
}

bool
HasOnlyDashes(const TextGrid::Row& row)
{
    return std::all_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
        return cell == "-";
    });
}

} // namespace

HtmlPage::HtmlPage(std::string title)
    : m_title(std::move(title))
{
}

void
HtmlPage::AddHeading(const std::string& text)
{
    ++m_sections;
    m_links += Message("<a href=\"#s", m_sections, "\">", HtmlText(text), "</a>\n");
    m_body += Message("<h2 id=\"s", m_sections, "\">", HtmlText(text), "</h2>\n");
}

void
HtmlPage::AddParagraph(const std::string& text)
{
    m_body += text.empty() ? "" : "<p>" + HtmlText(text) + "</p>\n";
}

void
HtmlPage::AddList(const std::vector<std::string>& items)
{
    m_body += "<ul>\n";
    for (const std::string& item : items)
    {
        m_body += "<li>" + HtmlText(item) + "</li>\n";
    }
    m_body += "</ul>\n";
}

void
HtmlPage::AddTable(const TextGrid& grid)
{
    m_body += "<div class=\"table\"><table>\n<thead><tr><td></td>";
    for (const std::string& column : grid.columns)
    {
        m_body += "<th>" + HtmlText(column) + "</th>";
    }
    m_body += "</tr></thead>\n<tbody>\n";
    for (const TextGrid::Row& row : JoinedRows(grid))
    {
        if (row.cells.empty())
        {
            m_body += Message("<tr><th colspan=\"",
                              grid.columns.size() + 1,
                              "\">",
                              row.label,
                              "</th></tr>\n");
        }
        else if (!HasOnlyDashes(row))
        {
            m_body += Message("<tr><th>",
                              row.label,
                              "</th><td>",
                              Join(row.cells, "</td><td>"),
                              "</td></tr>\n");
        }
    }
    m_body += "</tbody></table></div>\n";
}

void
HtmlPage::AddListing(const std::string& text)
{
    m_body += "<pre>";
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);)
    {
        m_body += HtmlText(line) + "\n";
    }
    m_body += "</pre>\n";
}

void
HtmlPage::AddPlots(const std::vector<Plot>& plots, const Drawings& drawings)
{
    m_body += "<div class=\"plots\">\n";
    for (const Plot& plot : plots)
    {
        const auto svg = drawings.svgs.find(plot.name);
        m_body += svg == drawings.svgs.end() ? Message("<p>Not drawn: ",
                                                       HtmlText(plot.title),
                                                       " (",
                                                       HtmlText(plot.name),
                                                       ".gp)</p>\n")
                                             : Message("<figure><img alt=\"",
                                                       HtmlText(plot.title),
                                                       "\" src=\"",
                                                       SvgAddress(svg->second),
                                                       "\">\n<figcaption>",
                                                       HtmlText(plot.caption),
                                                       " <small>(",
                                                       HtmlText(plot.name),
                                                       ".svg)</small></figcaption></figure>\n");
    }
    m_body += "</div>\n";
}

std::string
HtmlPage::Format() const
{
    return Message(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
        HtmlText(m_title),
        "</title>\n<style>",
        PAGE_STYLE,
        "</style>\n</head>\n<body>\n<h1>",
        HtmlText(m_title),
        "</h1>\n<nav>\n",
        m_links,
        "</nav>\n",
        m_body,
        "</body>\n</html>\n");
}

} // namespace ns3::fiwi
