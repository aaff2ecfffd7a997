// SPDX-License-Identifier: GPL-2.0-only
// Boost.Graph's read_graphml() is built on the XML parser that is used here. It would need a
// compiled library, and could not tell the line of a faulty node or edge.
#include "graphml.h"

#include "../problem/input-limits.h"
#include "../problem/message.h"
#include "unicode.h"

#include <algorithm>
#include <boost/property_tree/xml_parser.hpp>

namespace ns3::fiwi
{

namespace
{

using XmlTree = boost::property_tree::ptree;

/// Where the comment, tag or other markup that begins with this `<` ends.
size_t
FindMarkupEnd(std::string_view text, size_t start)
{
    for (const auto& [opening, closing] :
         {std::pair("<!--", "-->"), {"<![CDATA[", "]]>"}, {"<?", "?>"}})
    {
        if (HasPrefix(text.substr(start), opening))
        {
            return std::min(text.find(closing, start), text.size());
        }
    }
    size_t at = text.find_first_of(">\"'", start);
    while (at < text.size() && text[at] != '>')
    {
        at = text.find_first_of(">\"'", std::min(text.find(text[at], at + 1), text.size()) + 1);
    }
    return std::min(at, text.size());
}

/// Gives each element its line as an attribute, and refuses a depth that would overflow the parser.
std::string
WithLineAttributes(const std::string& path, const std::string& text)
{
    std::string marked;
    uint32_t line = 1;
    int64_t depth = 0;
    for (size_t copied = 0, start = text.find('<'); start < text.size();)
    {
        const size_t end = FindMarkupEnd(text, start);
        const char first = text[start + 1];
        depth -= first == '/' ? 1 : 0;
        const bool opens = first != '/' && first != '!' && first != '?' && end < text.size();
        const size_t next = text.find('<', end);
        const size_t upTo = opens ? text.find_first_of(" \t\r\n/>", start) : end;
        line += std::count(&text[copied], &text[upTo], '\n');
        marked.append(text, copied, upTo - copied);
        copied = upTo;
        if (opens)
        {
            marked += Message(" fiwi-line=\"", line, '"');
            depth += text[end - 1] == '/' ? 0 : 1;
        }
        FIWI_REFUSE_IF(depth > limits::NESTING, path << ":" << line << ": nested too deeply");
        if ((start = next) >= text.size())
        {
            marked.append(text, copied);
        }
    }
    return marked;
}

/// The text has been decoded as UTF or Windows-1252, which would garble another code page's names.
void
RequireKnownEncoding(const std::string& path, const std::string& text)
{
    const std::string declaration = Lowered(text.substr(0, text.find('>')));
    const auto has = [&](const char* word) { return declaration.find(word) != std::string::npos; };
    FIWI_REFUSE_IF(has("encoding") && !has("utf") && !has("1252") && !has("8859-1") &&
                       !std::all_of(text.begin(), text.end(), IsAscii),
                   path << ":1: its encoding cannot be read; save it as UTF-8");
}

XmlTree
ParseXml(const std::string& path, const std::string& text)
{
    namespace xml = boost::property_tree::xml_parser;
    try
    {
        std::istringstream stream(WithLineAttributes(path, text));
        XmlTree tree;
        xml::read_xml(stream, tree, xml::no_comments | xml::trim_whitespace);
        return tree;
    }
    catch (const xml::xml_parser_error& error)
    {
        throw InputError(Message(path, ":", error.line(), ": not valid XML: ", error.message()));
    }
}

std::string
XmlAttribute(const XmlTree& element, const std::string& name)
{
    return element.get(XmlTree::path_type("<xmlattr>/" + name, '/'), "");
}

class GraphmlReader
{
  public:
    explicit GraphmlReader(std::string path)
        : m_path(std::move(path))
    {
    }

    Graphml Read(const XmlTree& document)
    {
        const XmlTree none;
        const XmlTree& root = document.get_child("graphml", none);
        FIWI_REFUSE_IF(root.count("graph") != 1,
                       Where(root) << "needs one <graph> inside <graphml>, but has "
                                   << root.count("graph"));
        for (const auto& [tag, element] : root)
        {
            if (tag == "key")
            {
                m_keys[XmlAttribute(element, "id")] = &element;
            }
        }
        const XmlTree& graph = root.get_child("graph");
        // An edge may stand before its nodes.
        for (const auto& [tag, element] : graph)
        {
            FIWI_REFUSE_IF(tag == "hyperedge" || element.count("graph") > 0,
                           Where(element) << "hyperedges and nested graphs cannot be read");
            if (tag == "node")
            {
                AddNode(element);
            }
        }
        FIWI_REFUSE_IF(m_graph.nodes.empty(), Where(graph) << "the graph has no <node>");
        for (const auto& [tag, element] : graph)
        {
            if (tag == "edge")
            {
                AddEdge(element, XmlAttribute(graph, "edgedefault") == "directed");
            }
        }
        return std::move(m_graph);
    }

  private:
    static uint32_t LineOf(const XmlTree& element)
    {
        return element.get("<xmlattr>.fiwi-line", 1U);
    }

    std::string Where(const XmlTree& element) const
    {
        return Message(m_path, ":", LineOf(element), ": ");
    }

    GraphmlItem ReadItem(const XmlTree& element, const std::string& kind) const
    {
        GraphmlItem item{LineOf(element)};
        const auto set = [&](const XmlTree& key, const std::string& value) {
            const std::string name = XmlAttribute(key, "attr.name");
            if (!value.empty())
            {
                item.data[Lowered(name.empty() ? XmlAttribute(key, "id") : name)] = value;
            }
        };
        for (const auto& [id, key] : m_keys)
        {
            const std::string owner = XmlAttribute(*key, "for");
            set(*key,
                owner == kind || owner == "all" || owner.empty() ? key->get("default", "") : "");
        }
        for (const auto& [tag, data] : element)
        {
            if (tag == "data")
            {
                const auto key = m_keys.find(XmlAttribute(data, "key"));
                FIWI_REFUSE_IF(key == m_keys.end(),
                               Where(data)
                                   << "no <key> has the id " << Cite(XmlAttribute(data, "key")));
                set(*key->second, data.data());
            }
        }
        return item;
    }

    void AddNode(const XmlTree& element)
    {
        GraphmlItem node = ReadItem(element, "node");
        node.id = XmlAttribute(element, "id");
        FIWI_REFUSE_IF(node.id.empty(), Where(element) << "a node needs an id");
        FIWI_REFUSE_IF(!m_indexOf.emplace(node.id, m_graph.nodes.size()).second,
                       Where(element) << "two nodes have the id " << Cite(node.id));
        FIWI_REFUSE_IF(m_indexOf.size() > limits::NODES,
                       Where(element) << "too many nodes; the limit is " << limits::NODES);
        m_graph.nodes.push_back(std::move(node));
    }

    void AddEdge(const XmlTree& element, bool directedByDefault)
    {
        const auto find = [&](const char* end) {
            const auto node = m_indexOf.find(XmlAttribute(element, end));
            FIWI_REFUSE_IF(node == m_indexOf.end(),
                           Where(element)
                               << "the edge's " << end << " is " << Cite(XmlAttribute(element, end))
                               << ", but no node has that id");
            return node->second;
        };
        GraphmlItem edge = ReadItem(element, "edge");
        edge.source = find("source");
        edge.target = find("target");
        const std::string directed = XmlAttribute(element, "directed");
        edge.directed = directed.empty() ? directedByDefault : directed == "true";
        m_graph.edges.push_back(std::move(edge));
    }

    std::string m_path;
    std::map<std::string, const XmlTree*> m_keys;
    std::map<std::string, uint32_t> m_indexOf;
    Graphml m_graph;
};

} // namespace

Graphml
ParseGraphml(const std::string& path, const std::string& text)
{
    RequireKnownEncoding(path, text);
    return GraphmlReader(path).Read(ParseXml(path, text));
}

} // namespace ns3::fiwi
