/** The characters of code page 037, sixteen bytes to a row. */
const CP037 = [
  "\x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f",
  "\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f",
  "\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07",
  "\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a",
  " \xa0âäàáãåçñ¢.<(+|",
  "&éêëèíîïìß!$*);¬",
  "-/ÂÄÀÁÃÅÇÑ¦,%_>?",
  "øÉÊËÈÍÎÏÌ`:#@'=\"",
  "Øabcdefghi«»ðýþ±",
  "°jklmnopqrªºæ¸Æ¤",
  "µ~stuvwxyz¡¿ÐÝÞ®",
  "^£¥·©§¶¼½¾[]¯¨´×",
  "{ABCDEFGHI\xadôöòóõ",
  "}JKLMNOPQR¹ûüùúÿ",
  "\\÷STUVWXYZ²ÔÖÒÓÕ",
  "0123456789³ÛÜÙÚ\x9f",
].join("");

/** Code page 037 with the characters of `to` in the places of those of `from`. */
function variant(from: string, to: string): string {
  return [...CP037].map((character) => to[from.indexOf(character)] ?? character).join("");
}

/** For each EBCDIC code page, the character of each byte. */
export const EBCDIC_PAGES: ReadonlyMap<string, string> = new Map([
  ["ibm037", CP037],
  ["ibm273", variant("ä¢|ß!¬Ä¦@~^§[]{ö}ü\\ÖÜ", "{Ä!~Ü^[ö§ß¢@¬|ä¦ü}Ö\\]")],
  ["ibm277", variant("å¢|!$¬Å¦ø#@ØæÆ¤~^[]{}ü", "}#!¤Å^$ø¦ÆØ@{[]ü¢¬|æå~")],
  ["ibm278", variant("äå¢|é!$¬ÄÅ¦`#@¤~^§[]{ö}üÖ", "{}§!`¤Å^#$öéÄÖ]ü¢[¬|ä¦å~@")],
  ["ibm280", variant("àç¢|éèì!¬¦`#@°~^£§[]{ò}ù\\", "{\\°!]}~é^òù£§[ì¢#@¬|à¦è`ç")],
  ["ibm284", variant("ñ¢!Ñ¦#~^[]¨", "¦[]#ñÑ¨¢^!~")],
  ["ibm285", variant("¢$~^£[¯", "$£‾¢[^~")],
  ["ibm297", variant("àç¢|éè!¬¦`#@°µ~^£§[]¨{}ù\\", "@\\°!{}§^ùµ£à[`¨¢#]¬|~éè¦ç")],
  ["ibm500", variant("¢|!¬^[]", "[!]^¢¬|")],
  ["ibm1047", variant("¬Ý^[]¨", "^[¬Ý¨]")],
  ["ibm1140", variant("¤", "€")],
]);
