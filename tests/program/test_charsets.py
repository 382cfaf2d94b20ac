"""`--charset`, against Python's own codecs."""

import json
import unittest

from common import lines, output, run

SAMPLES = [
    ("EUC-JP eucJP ujis 20932", "euc_jp", "ほげ漢字ｱ"),
    ("Shift_JIS SJIS CP932", "cp932", "就表ソｱ"),
    ("GBK GB2312 936", "gbk", "中文丂"),
    ("GB18030", "gb18030", "中ß😀"),
    ("BIG5 Big5-HKSCS cp950", "big5", "許功蓋"),
    ("EUC-KR euckr 949", "euc_kr", "한글"),
    ("KOI8-R koi8r", "koi8_r", "Привет"),
    ("KOI8-U", "koi8_u", "їґ"),
    ("ISO-8859-1 iso88591 latin1 28591", "latin_1", "äßÿ¤"),
    ("ISO-8859-2 ISO8859-2", "iso8859_2", "łž"),
    ("ISO-8859-15 iso885915", "iso8859_15", "€œ"),
    ("TIS-620", "tis_620", "ไทย"),
    ("CP1251 windows-1251", "cp1251", "ЂЏя"),
    ("CP1252 1252", "cp1252", "€œ›"),
    ("CP437 IBM437", "cp437", "é¥Å╬"),
    ("850", "cp850", "øÉ"),
    ("CP866", "cp866", "ПРЫЭЯ"),
    ("UTF-8 utf8 65001", "utf_8", "é日"),
]


def trace_of(data: bytes) -> bytes:
    return "".join(f"{at} \\x{byte:02x}\n" for at, byte in enumerate(data)).encode()


class Charsets(unittest.TestCase):
    def test_keys_and_pastes_are_the_right_characters_however_they_are_cut(self) -> None:
        for names, codec, text in SAMPLES:
            sent = f"{text}\x1b[A\x1b[200~{text}\x1b[201~".encode(codec)
            wanted = [*[("key", character) for character in text], ("key", ""), ("paste", text)]
            for name in names.split():
                for command, given in [("decode", sent), ("replay", trace_of(sent))]:
                    events = map(json.loads, lines(command, "--json", "--charset", name, given=given))
                    self.assertEqual([(event["type"], event["text"]) for event in events], wanted, name)

    def test_a_long_paste_is_whole(self) -> None:
        text = "aほげ" * 100_000
        [line] = lines("decode", "--json", "--charset", "EUC-JP", given=f"\x1b[200~{text}\x1b[201~".encode("euc_jp"))
        self.assertEqual(json.loads(line)["text"], text)

    def test_translate_reads_and_writes_it(self) -> None:
        for names, codec, text in SAMPLES:
            translate = ["translate", "--charset", names.split()[0], "--to"]
            sent = f"{text}\x1b[200~{text}\x1b[201~".encode(codec)
            for protocol in ["kitty", "win32"]:
                self.assertEqual(output(*translate, "legacy", given=output(*translate, protocol, given=sent)), sent)

    def test_translate_has_a_question_mark_for_what_it_lacks_and_leaves_a_mouse_report(self) -> None:
        written = output("translate", "--charset", "KOI8-R", "--to", "legacy", given=b"\x1b[26085u\x1b[M \xd0\xb0")
        self.assertEqual(written, b"?\x1b[M \xd0\xb0")

    def test_an_unknown_name_is_an_error(self) -> None:
        for name in ["klingon", "", "UTF-16", "ISO-2022-JP", "12345"]:
            done = run("decode", "--charset", name)
            self.assertEqual(done.returncode, 2)
            self.assertIn(f"'{name}' for '--charset <NAME>': unknown charset".encode(), done.stderr)
