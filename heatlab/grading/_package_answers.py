"""Answers that the package worked out, found by following each value through the student's code.

Calling heatlab to check one's own result is honest work, so only what flows into an answer counts.
"""

import ast
import re
from collections.abc import Sequence
from contextlib import suppress

from heatlab.course._definition import Lab
from heatlab.grading._own_code import Statement, handed_in
from heatlab.grading._results import Flag, first_few
from heatlab.grading.running._statements import bound_names
from heatlab.i18n import _

# All of heatlab calculates, but for the lab itself, its given values, the tables and the wording.
_FAIR = re.compile(
    r"heatlab(\.(physics|project|course))?$|heatlab\.(i18n|errors|drawing|panels|files)\b"
    r"|heatlab\.physics\.(water|air|pipes|constants|climate)\b"
    r"|.*\.(open_lab|set_language|data_path|explore|ask|variant_task|read_task|example|example_path)\b"
    r"|.*\.[A-Z][A-Z\d]*_[A-Z\d_]+$"
)
# The lab's key, however it was reached.
_KEY_ATTRIBUTE = "_lab"
_KEY_MODULES = re.compile(
    r"heatlab\.(course\.(labs|_?registry|_?steps\.solve|load_lab)|project\.(_?graded_steps|district\._))"
)


def package_flag(statements: Sequence[Statement], lab: Lab) -> Flag | None:
    """A flag if answers come from the package, or if the code looks into the lab's key."""
    flow = _Flow(lab)
    with suppress(RecursionError):
        flow.read(statements)
        if flow.has_borrowed():  # a cell may use what is defined further down
            flow.read(statements)
    titles = [step.title for name, step in lab.asked.items() if name in flow.steps]
    if titles:
        sentence = _("These answers come from heatlab's own calculation, not from a formula: {steps}.")
        return Flag(sentence.format(steps=first_few(titles)), "package_answers")
    if "" in flow.steps:
        return Flag(_("Answers come from heatlab's own calculation, not from formulas."), "package_answers")
    if flow.reads_the_key:
        return Flag(_("The code looks into the heatlab package, at the lab's solution."), "package_answers")
    return None


class _Flow:
    """Goes down the statements, keeping the names whose values heatlab calculated."""

    def __init__(self, lab: Lab) -> None:
        self.steps: set[str] = set()
        self.reads_the_key = False
        self._lab = lab
        self._paths = {"heatlab": "heatlab"}
        self._starred: list[str] = []
        self._borrowed: set[str] = set()

    def has_borrowed(self) -> bool:
        return bool(self._borrowed or self._starred or self.steps or not all(map(_is_fair, self._imported())))

    def read(self, statements: Sequence[Statement]) -> None:
        for statement in statements:
            # Most lines have nothing to do with heatlab, and their words show it faster than their trees.
            words = set(re.findall(r"\w+", statement.text))
            is_near = "heatlab" in words or _KEY_ATTRIBUTE in words or any(map(self._paths.get, words))
            if is_near or self._borrowed or self._starred or self.steps:
                self.take(statement.node)

    def _imported(self) -> list[str]:
        return [path for path in self._paths.values() if path.startswith("heatlab")]

    def take(self, node: ast.stmt) -> None:
        match node:
            case ast.Import(names):
                for name in names:
                    top = name.name.partition(".")[0]
                    self._paths[name.asname or top] = name.name if name.asname else top
            case ast.ImportFrom(module, names):
                self._paths.update({name.asname or name.name: f"{module}.{name.name}" for name in names})
                self._starred += [str(module)] if names[0].name == "*" else []
            case ast.FunctionDef() | ast.ClassDef():
                self._take_definition(node)
            case ast.If() | ast.For() | ast.While() | ast.With() | ast.Try():
                before = set(self._borrowed)
                if isinstance(node, ast.For):
                    self._bind(bound_names(node.target), self._is_borrowed(node.iter))
                for child in ast.iter_child_nodes(node):
                    for inner in child.body if isinstance(child, ast.ExceptHandler) else [child]:
                        if isinstance(inner, ast.stmt):
                            self.take(inner)
                self._borrowed |= before  # the branch that would clear a name may not be taken
            case _:
                self._take_simple(node)

    def _take_definition(self, node: ast.FunctionDef | ast.ClassDef) -> None:
        outer = set(self._borrowed)
        self._borrowed -= {each.arg for each in ast.walk(node) if isinstance(each, ast.arg)}
        for inner in node.body:
            self.take(inner)
        results = [each.value for each in ast.walk(node) if isinstance(each, ast.Return) and each.value]
        is_borrowed = any(map(self._is_borrowed, results))
        self._borrowed = outer
        self._bind({node.name}, is_borrowed)

    def _take_simple(self, node: ast.stmt) -> None:
        is_borrowed = self._is_borrowed(node)
        for step, value in handed_in(node, self._lab):
            if self._is_borrowed(value):
                self.steps.add(step)
            elif not (isinstance(value, ast.Constant) and value.value is None) and step:
                self.steps.discard(step)  # the lowest answer counts
        match node:
            case ast.Assign([ast.Subscript(ast.Name(name))]) | ast.AugAssign(ast.Name(name)):
                self._borrowed |= {name} if is_borrowed else set()
            case ast.Assign([ast.Name(name)], value) if (path := self._path(value)) and _is_fair(path):
                self._bind({name}, False)
                self._paths[name] = path
            case ast.Assign(targets, value):
                self._bind({name for each in targets for name in bound_names(each)}, self._is_borrowed(value))
            case ast.AnnAssign(ast.Name(name)):
                self._bind({name}, is_borrowed)
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), "update" | "append" | "extend"))):
                self._borrowed |= {name} if is_borrowed else set()

    def _bind(self, names: set[str], is_borrowed: bool) -> None:
        for name in names:
            self._paths[name] = ""
        self._borrowed = self._borrowed | names if is_borrowed else self._borrowed - names

    def _is_borrowed(self, node: ast.AST) -> bool:
        path = self._path(node)
        name = node.attr if isinstance(node, ast.Attribute) else getattr(node, "value", None)
        if _KEY_MODULES.match(path) or name == _KEY_ATTRIBUTE:
            self.reads_the_key = True
            return True
        if path.partition(".")[0] == "heatlab":
            return not _is_fair(path)
        if isinstance(node, ast.Name):
            return node.id in self._borrowed or self._is_starred_solution(node.id)
        # A list, so that every part is looked at for the key.
        return any([self._is_borrowed(child) for child in ast.iter_child_nodes(node)])  # noqa: C419

    def _path(self, node: ast.AST) -> str:
        """The dotted name of what was imported, if that is what an expression is."""
        match node:
            case ast.Name(name):
                return self._paths.get(name, "")
            case ast.Attribute(value, name) if outer := self._path(value):
                return f"{outer}.{name}"
            case ast.Call(
                ast.Name("__import__") | ast.Name("import_module") | ast.Attribute(attr="import_module"),
                [ast.Constant(str(module)), *_rest],
            ):
                return module
        return ""

    def _is_starred_solution(self, name: str) -> bool:
        """After ``from heatlab… import *``, a name of several words that the notebook never defines."""
        modules = (module for module in self._starred if module.startswith("heatlab"))
        is_unknown = "_" in name.strip("_") and name not in self._paths and name not in self._lab.asked
        return is_unknown and any(not _is_fair(f"{module}.{name}") for module in modules)


def _is_fair(path: str) -> bool:
    return bool(_FAIR.match(path)) and not _KEY_MODULES.match(path)
