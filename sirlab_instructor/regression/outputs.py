"""A cell's outputs: gathered as Jupyter gathers them, and cleared of what differs by machine."""

import re
from typing import Any

import nbformat

WIDGET = "application/vnd.jupyter.widget-view+json"
# Each pattern differs from one run or machine to the next, and says nothing of the results.
VARYING = {
    r"base64,[A-Za-z0-9+/=\n]+": "base64,...",
    r"\b0x[0-9a-fA-F]{6,}": "0x...",
    r"<Figure size [\d.]+x[\d.]+ ": "<Figure ",
    r"\bText\(-?[\d.e+-]+, ?-?[\d.e+-]+, ?": "Text(",
    r"(?m)^(CPU times:|Wall time:|.* per loop\b).*": "(a time)",
    r"\bnp\.(?:float|int)\d+\(([^()]*)\)": r"\1",
    r"\bT_[0-9a-f]{5}": "T_",  # the id of a pandas Styler
    r"\$+(\\displaystyle )?": "$",  # how sympy wraps a formula
    r"\r\n": "\n",
}


class Gatherer:
    """nbval keeps every message. Jupyter obeys those that clear or update an output."""

    def __init__(self) -> None:
        self.outputs: list[Any] = []
        self.by_display_id: dict[str, Any] = {}
        self.must_clear = self.is_in_widget = False

    def take(self, message: dict[str, Any]) -> None:
        kind, content = message["msg_type"], message["content"]
        display_id = (content.get("transient") or {}).get("display_id")
        if kind == "comm_msg" and "msg_id" in (state := content["data"].get("state", {})):
            self.is_in_widget = bool(state["msg_id"])  # An Output widget keeps what is shown in it.
        elif self.is_in_widget:
            return
        elif kind == "clear_output":
            self.must_clear = content["wait"]
            self.outputs = self.outputs if content["wait"] else []
        elif kind == "update_display_data" and display_id in self.by_display_id:
            self.by_display_id[display_id].update(
                data=content["data"], metadata=content["metadata"]
            )
        elif kind in ("stream", "display_data", "execute_result", "error"):
            if self.must_clear:
                self.outputs, self.must_clear = [], False
            self._add(nbformat.v4.output_from_msg(message))
            self.by_display_id[display_id or ""] = self.outputs[-1]

    def _add(self, output: Any) -> None:
        if self.outputs and "name" in output and self.outputs[-1].get("name") == output.name:
            self.outputs[-1].text += output.text  # It arrives in pieces that depend on timing.
        else:
            self.outputs.append(output)


def comparable(outputs: list[Any]) -> list[Any]:
    """Copies with no pixels, and with no warning but a RuntimeWarning, as from an overflow."""
    kept = []
    for output in map(nbformat.from_dict, outputs):
        if output.get("name") == "stderr":
            output.text = "".join(re.findall(r"RuntimeWarning: .*\n?", output.text))
        if "data" in output:
            texts = {k: v for k, v in output.data.items() if k.startswith("text/") or "json" in k}
            output.data = {k: v for k, v in texts.items() if not k.startswith("application/vnd")}
        if output.get("text") != "":
            kept.append(output)
    return kept


def steady(text: str) -> str:
    for pattern, replacement in VARYING.items():
        text = re.sub(pattern, replacement, text)
    return text


def text_of(output: Any, kinds: tuple[str, ...] = ("text/markdown", "text/plain")) -> str:
    if output.output_type == "error":
        return f"{output.ename}: {output.evalue}"
    data = output.get("data", {})
    return output.get("text") or next((str(data[kind]) for kind in kinds if kind in data), "")
