"""Fine-tunes a teacher, and exports it with 8-bit weights. Run it again to go on where it stopped."""

import argparse
import random
import time
from collections.abc import Iterator
from pathlib import Path

import torch
from onnxruntime.quantization import QuantType, quantize_dynamic
from tokenizers import Tokenizer
from transformers import AutoModelForTokenClassification

from corpus import model_labelled
from lessons import COURSES, Lesson, public_corpus
from windows import PADDING, TAGS, Window, allowed_tags, windows_of

# The top layers add little to tagging, and the bottom ones need no change.
LAYERS, FROZEN_LAYERS = 8, 2
PIECES_IN_A_BATCH = 900
WARM_UP_STEPS = 30
STEPS_BETWEEN_SAVES = 50


class Encoder(torch.nn.Module):
    def __init__(self, encoder: str) -> None:
        super().__init__()
        self.tagger = AutoModelForTokenClassification.from_pretrained(
            encoder, num_labels=len(TAGS), num_hidden_layers=LAYERS, attention_probs_dropout_prob=0.0
        )
        for part in (self.tagger.roberta.embeddings, self.tagger.roberta.encoder.layer[:FROZEN_LAYERS]):
            part.requires_grad_(False)

    def forward(self, pieces: torch.Tensor) -> torch.Tensor:
        scores: torch.Tensor = self.tagger(input_ids=pieces, attention_mask=(pieces != PADDING).long()).logits
        return scores.log_softmax(dim=-1)

    def learnt(self) -> dict[str, torch.Tensor]:
        return {name: weights for name, weights in self.named_parameters() if weights.requires_grad}


def draw(windows: list[Window], words: float, chance: random.Random) -> Iterator[Window]:
    """Windows in random order, and again if need be, up to so many words and punctuation marks."""
    while True:
        for window in chance.sample(windows, len(windows)):
            if words <= 0:
                return
            words -= len(window.words)
            yield window


def batches_of(lesson: Lesson, tokenizer: Tokenizer, binary: Path, corpora: Path) -> list[list[Window]]:
    chance, drawn = random.Random(str(lesson)), list[Window]()
    for corpus, words in lesson.corpora.items():
        windows = (
            own for document in public_corpus(binary, corpora, corpus) for own in windows_of(document, tokenizer)
        )
        drawn += draw([own for own in windows if any(word.passage.names for word in own.words)], words, chance)
    for language, times in lesson.model_labelled.items():
        ours = [own for document in model_labelled(corpora, language) for own in windows_of(document, tokenizer)]
        drawn += draw(ours, times * sum(len(own.words) for own in ours), chance)
    # Windows of about one length waste little on padding.
    batches: list[list[Window]] = [[]]
    for window in sorted(drawn, key=lambda own: len(own.pieces) + chance.uniform(0, 6)):
        if (len(batches[-1]) + 1) * len(window.pieces) > PIECES_IN_A_BATCH:
            batches.append([])
        batches[-1].append(window)
    return chance.sample(batches, len(batches))


def loss_of(teacher: Encoder, batch: list[Window]) -> torch.Tensor:
    """Minus the logarithm of the probability that each word has one of its allowed tags."""
    pieces = [torch.tensor(window.pieces) for window in batch]
    scores = teacher(torch.nn.utils.rnn.pad_sequence(pieces, batch_first=True, padding_value=PADDING))
    by_word = torch.cat([own[window.heads] for own, window in zip(scores, batch, strict=True)])
    allowed = torch.tensor([allowed_tags(word) for window in batch for word in window.words])
    return -by_word.masked_fill(~allowed, -1e4).logsumexp(dim=-1).mean()


def learn(teacher: Encoder, lesson: Lesson, batches: list[list[Window]], checkpoint: Path) -> None:
    optimiser, done = torch.optim.AdamW(teacher.learnt().values(), betas=(0.9, 0.98), fused=True), 0
    if checkpoint.exists():
        done, weights, state = torch.load(checkpoint)
        teacher.load_state_dict(weights, strict=False)
        optimiser.load_state_dict(state)
    teacher.train()
    (first_rate, last_rate), losses = lesson.rates, list[float]()
    for step, batch in enumerate(batches[done:], done + 1):
        rate = first_rate + (last_rate - first_rate) * step / len(batches)
        optimiser.param_groups[0]["lr"] = rate * min(1, step / WARM_UP_STEPS)
        loss = loss_of(teacher, batch)
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(teacher.learnt().values(), 1.0)
        optimiser.step()
        optimiser.zero_grad()
        losses.append(loss.item())
        if step % STEPS_BETWEEN_SAVES == 0 or step == len(batches):
            torch.save((step, teacher.learnt(), optimiser.state_dict()), checkpoint.with_suffix(".part"))
            checkpoint.with_suffix(".part").replace(checkpoint)
            mean, losses = sum(losses) / len(losses), []
            print(
                f"{checkpoint.stem}: {step} of {len(batches)}, loss {mean:.4f}, {time.process_time():.0f} s", flush=True
            )


def export(teacher: Encoder, folder: Path) -> None:
    whole, shape = folder / "whole.onnx", {0: "windows", 1: "pieces"}
    example = (torch.tensor([[0, 100, 200, 2], [0, 100, 2, PADDING]]),)
    torch.onnx.export(
        teacher.eval(), example, whole, input_names=["pieces"], dynamic_axes={"pieces": shape}, dynamo=False
    )
    # Seven bits of range keep processors without VNNI from saturating.
    quantize_dynamic(
        whole,
        folder / "teacher.onnx",
        op_types_to_quantize=["MatMul"],
        weight_type=QuantType.QInt8,
        per_channel=True,
        reduce_range=True,
    )
    whole.unlink()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the corpora folder")
    parser.add_argument("teachers", type=Path, help="the folder to keep the teachers in")
    parser.add_argument("course", choices=COURSES)
    parser.add_argument("--binary", type=Path, default=Path("target/release/dateline"))
    parser.add_argument("--lessons", type=int, help="stop after this many")
    options = parser.parse_args()
    course, folder = COURSES[options.course], options.teachers / options.course
    folder.mkdir(parents=True, exist_ok=True)
    torch.manual_seed(0)
    teacher, tokenizer = Encoder(course.encoder), Tokenizer.from_pretrained(course.encoder)
    for number, lesson in enumerate(course.lessons[: options.lessons], 1):
        batches = batches_of(lesson, tokenizer, options.binary, options.corpora)
        learn(teacher, lesson, batches, folder / f"lesson-{number}.pt")
    tokenizer.save(str(folder / "tokenizer.json"))
    export(teacher, folder)


if __name__ == "__main__":
    main()
