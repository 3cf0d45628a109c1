"""Graphs as JSON."""

from kframed.formats.documents import graph_from as graph_from
