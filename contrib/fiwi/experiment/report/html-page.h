// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "draw-plots.h"
#include "text-grid.h"

namespace ns3::fiwi
{

/// A page that needs no other file and runs no script. All that it is given stays text.
class HtmlPage
{
  public:
    explicit HtmlPage(std::string title);

    /// Starts a section, which the page's head links to.
    void AddHeading(const std::string& text);
    void AddParagraph(const std::string& text);
    void AddList(const std::vector<std::string>& items);
    /// A row without a label is joined to the one above it.
    void AddTable(const TextGrid& grid);
    /// Lines in a fixed-width font.
    void AddListing(const std::string& text);
    /// Side by side where there is room, each over its caption. One that is not drawn says so.
    void AddPlots(const std::vector<Plot>& plots, const Drawings& drawings);

    std::string Format() const;

  private:
    std::string m_title;
    std::string m_links;
    std::string m_body;
    size_t m_sections{0};
};

} // namespace ns3::fiwi
