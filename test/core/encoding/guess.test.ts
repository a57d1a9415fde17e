import { encode } from "iconv-lite";
import { expect, test } from "vitest";
import { decodeFile } from "../../../src/core/encoding/decoder";
import { LANGUAGES, misread, namesIn } from "./samples";

test.each([
  ["windows-1252", "name\nCafé\n"],
  ["windows-1252", "a;b\nx;5 €\n"],
  ["windows-1252", "a,b\nx,£5\ny,£7\n"],
  ["windows-1252", "Größe;Maß\n"],
  ["windows-1252", "a\nit’s “new” – 20°\n"],
  ["windows-1252", "a\nMen’s shirt\nWomen’s shirt\n"],
  ["windows-1252", "a\nAcme®\nBrand™\n"],
  ["windows-1252", "a\n1\xA0000\n2\xA0500\n"],
  ["windows-1252", "city\nSão Paulo\nZürich\nMálaga\nTromsø\nÅre\nBesançon\n"],
  ["windows-1252", "NAME\nJOSÉ MUÑOZ\nÉMILE\n"],
  ["windows-1252", "a\nAÇÃO\ninformações\n"],
  ["windows-1252", "a\n5 m²\n3 µm\n1½\n"],
  ["windows-1252", "a\nà\n"],
  ["windows-1250", "miasto\nŁódź\nGdańsk\n"],
  ["windows-1250", "jméno\nDvořák\nČeský\n"],
  ["windows-1251", "товар;цена\nчай;5\n"],
  ["windows-1251", "ГОРОД\nМОСКВА\n"],
  ["windows-1251", "id,name\n1,Иван\n"],
  ["windows-1253", "πόλη\nΑθήνα\n"],
  ["windows-1254", "şehir\nİstanbul\nMuğla\n"],
  ["shift_jis", "商品,色\n"],
  ["shift_jis", "id,name\n1,ﾔﾏﾀﾞ ﾀﾛｳ\n"],
  ["shift_jis", "id,name\n1,東京\n"],
  ["euc-jp", "名前\nさくら\n"],
  ["gbk", "名称,价格\n苹果,5\n"],
  ["gbk", "id,city\n1,北京\n2,上海\n"],
  ["big5", "名稱,價格\n蘋果,5\n"],
  ["euc-kr", "이름,가격\n사과,5\n"],
  ["euc-kr", "id,city\n1,서울\n"],
  ["macroman", "name\nCrème brûlée\nCafé glacé\nPâté\n"],
])("a short file in %s: %j", (name, text) => {
  const read = decodeFile(encode(text, name));
  expect([read.text, read.encoding.basis]).toEqual([text, "guess"]);
});

const FILES_PER_LANGUAGE = 20;
const names = {};

test.each([
  [1, 0.75],
  [3, 0.9],
  [10, 0.97],
  [50, 0.99],
])("of files with %i names in one language, at least %f are read rightly", (rows, share) => {
  const wrong = Object.entries(LANGUAGES).flatMap(([encoding, languages]) =>
    languages
      .split(" ")
      .map((language) => misread(encoding, (names[language] ??= namesIn(language)), rows, FILES_PER_LANGUAGE).length),
  );
  const wrongShare = wrong.reduce((sum, count) => sum + count) / (wrong.length * FILES_PER_LANGUAGE);
  expect(1 - wrongShare).toBeGreaterThanOrEqual(share);
});
