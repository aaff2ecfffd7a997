#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Prints a source file that uses all that a release's public headers offer, as a user's program
could. It compiles against later headers unless they break such a program; private members, new
members and new parameters with defaults do not matter to it. Needs clang++ and g++.

Usage: write-public-names.py INCLUDE_FOLDER
"""
import json
import re
import subprocess
import sys

FLAGS = ["-std=c++17", "-fsyntax-only", "-I" + sys.argv[1], "-xc++", "-"]
TRAITS = ["default_constructible", "copy_constructible", "copy_assignable", "move_constructible"]
HEAD = """// Written by write-public-names.py. It only has to compile and link.
#include "ns3/fiwi-module.h"
#include "ns3/mobility-model.h"
#include "ns3/propagation-loss-model.h"

#include <cstddef>
#include <type_traits>

using namespace ns3;
using namespace ns3::fiwi;
using namespace ns3::fiwi::cachebuffer;

template <typename T> T Any() { throw 0; }
template <typename T> void Take(T) {}

int main() {}
"""


def read_namespaces():
    dump = ["clang++", "-Xclang", "-ast-dump=json", "-Xclang", "-ast-dump-filter=ns3::fiwi"]
    text = subprocess.check_output(dump + FLAGS, input='#include "ns3/fiwi-module.h"', text=True)
    return [json.loads(part) for part in re.findall(r"^\{$.*?^\}$", text, re.M | re.S)]


def type_of(node):
    return node["type"]["qualType"].replace("ns3::fiwi::", "").replace("ns3::", "")


def parameters(function):
    return [node for node in function.get("inner", []) if node["kind"] == "ParmVarDecl"]


def result_of(function):
    return re.match(r"(?:[^(<]|<[^()]*>)*", type_of(function))[0].strip()


def is_const(function):
    return bool(re.search(r"\) const( noexcept)?$", type_of(function)))


def calls(function, callee):
    """A call with all arguments, and one for each default that may be left out."""
    given = parameters(function)
    for count in range(sum("init" not in node for node in given), len(given) + 1):
        call = f"{callee}({', '.join(f'Any<{type_of(node)}>()' for node in given[:count])})"
        result = result_of(function)
        yield f"{call};" if result == "void" else f"Take<{result}>({call});"


def use(node, scope):
    """Statements that use a declaration; the scope is empty, or a class's name and `::`."""
    kind, name = node["kind"], scope + node.get("name", "")
    if kind == "NamespaceDecl":
        for inner in node.get("inner", []):
            yield from use(inner, "")
    elif kind == "CXXRecordDecl" and node.get("completeDefinition"):
        # clang leaves a nested class unqualified where it is a template's argument.
        nested = "|".join(inner["name"] for inner in members(node, "public") if "tagUsed" in inner)
        for line in use_class(node, name):
            yield re.sub(rf"<({nested})>", rf"<{name}::\1>", line) if nested else line
    elif kind == "EnumDecl":
        values = [inner for inner in node["inner"] if inner["kind"] == "EnumConstantDecl"]
        yield from (f"Take<{name}>({name}::{value['name']});" for value in values)
    elif kind in ("TypeAliasDecl", "FieldDecl"):
        subject = name if kind == "TypeAliasDecl" else f"decltype({name})"
        yield f"static_assert(std::is_same_v<{subject}, {type_of(node)}>);"
    elif kind == "VarDecl":
        yield f"Take<{type_of(node)}>({name});"
    elif kind == "FunctionDecl" or node.get("storageClass") == "static":
        yield from calls(node, name)
    elif kind == "CXXMethodDecl":
        owner = ("const " if is_const(node) else "") + scope[:-2]
        yield from calls(node, f"Any<{owner}&>().{node['name']}")


def members(record, wanted):
    access = "private" if record["tagUsed"] == "class" else "public"
    for node in record["inner"]:
        access = node["access"] if node["kind"] == "AccessSpecDecl" else access
        if access == wanted and not node.get("isImplicit") and not node.get("explicitlyDeleted"):
            yield node


def use_class(record, name):
    facts = record["definitionData"]
    # ns-3's objects are held by pointer, so whether they can be copied is left to chance.
    traits = TRAITS[:1] if facts.get("isPolymorphic") else TRAITS
    yield from (f"static_assert(std::is_{trait}_v<{name}>); // trait" for trait in traits)
    for base in record.get("bases", []):
        yield f"Take<{type_of(base)}*>(Any<{name}*>());"
    for node in members(record, "public"):
        if node["kind"] == "CXXConstructorDecl" and not facts.get("isAbstract"):
            yield from calls(node, "(void)" + name)
        yield from use(node, name + "::")
    if facts.get("isAggregate"):
        # Programs fill these in braces, by position, so a new field must come last.
        fields = [node for node in members(record, "public") if node["kind"] == "FieldDecl"]
        yield f"(void){name}{{{', '.join(f'Any<{type_of(node)}>()' for node in fields)}}};"
        copy = " ".join(f"decltype({name}::{node['name']}) {node['name']};" for node in fields)
        yield f"{{ struct Released {{ {copy} }};"
        for node in fields:
            field = node["name"]
            yield f"  static_assert(offsetof({name}, {field}) == offsetof(Released, {field}));"
        yield "}"
    if facts.get("isPolymorphic"):
        yield from derive(record, name)


def derive(record, name):
    """A user's subclass: it overrides each virtual function, and calls each protected one."""
    yield f"{{ struct Derived : {name} {{"
    protected = [node for node in members(record, "protected") if node["kind"] == "CXXMethodDecl"]
    for node in [*members(record, "public"), *protected]:
        if node["kind"] == "CXXMethodDecl" and node.get("virtual"):
            types = ", ".join(type_of(parameter) for parameter in parameters(node))
            const = " const" if is_const(node) else ""
            yield f"  {result_of(node)} {node['name']}({types}){const} override {{ throw 0; }}"
    yield "  void UseProtected() {"
    for node in protected:
        yield from ("    " + call for call in calls(node, node["name"]))
    yield "  } };"
    yield f"  static_assert(!std::is_abstract_v<Derived>, \"{name}\"); // trait"
    yield "}"


def without_false_traits(lines):
    """Only the compiler knows which traits a class has, so it is asked about all of them."""
    asked = subprocess.run(["g++", *FLAGS], input="\n".join(lines), text=True, capture_output=True)
    false = {int(n) for n in re.findall(r"<stdin>:(\d+):\d+: error: static assert", asked.stderr)}
    return [
        line.removesuffix(" // trait")
        for number, line in enumerate(lines, 1)
        if not (number in false and line.endswith(" // trait"))
    ]


body = ["    " + line for namespace in read_namespaces() for line in use(namespace, "")]
print("\n".join(without_false_traits([*HEAD.split("\n"), "void UsePublicNames()", "{", *body, "}"])))
