export default {
  '{0} = {1}': '{0} = {1}',
  "this archive was saved as text, as `>` in Windows PowerShell does, and cannot be repaired; make it again, and give the file's name to the program in place of `>`":
    '这个压缩包被当作文本保存了（Windows PowerShell 的 `>` 会这样），无法修复；请重新生成，并把文件名直接交给程序，不要用 `>`',
  'the text starts as ASCII and goes on as UTF-16, as after `>>` in Windows PowerShell; write all of it in one way, or add to it with `Add-Content`':
    '文件开头是 ASCII，后面却变成了 UTF-16（用 Windows PowerShell 的 `>>` 追加会这样）；请用同一种方式写出整个文件，或者改用 `Add-Content` 追加',
  'this file was sent inside a form; send the file itself as the body, with `curl -T FILE` or `requests.put(url, data=file)`':
    '这个文件是放在表单里上传的；请直接把文件作为请求体发送，例如 `curl -T FILE` 或 `requests.put(url, data=file)`',
  '{0}; the rows or columns seem to be numbered, as pandas does: save with `to_csv(header=False, index=False)`':
    '{0}；行或列好像带了编号（pandas 会这样），请用 `to_csv(header=False, index=False)` 保存',
  'a PNG image': 'PNG 图片',
  'a JPEG image': 'JPEG 图片',
  'a PDF document': 'PDF 文档',
  'an RTF document': 'RTF 文档',
  'a Word or Excel document': 'Word 或 Excel 文档',
  'a program': '可执行程序',
  'a NumPy array': 'NumPy 数组',
  'gzip inside gzip': 'gzip 里又套了一层 gzip',
  'this is a Git LFS pointer, not the file itself; run `git lfs pull` to fetch it':
    '这是 Git LFS 的指针，不是文件本身；请运行 `git lfs pull` 下载真正的文件',
  'this is a Word or Excel document; save it as text or CSV': '这是 Word 或 Excel 文档，请另存为纯文本或 CSV',
  'this is a zip inside gzip, which cannot be read; give the zip itself':
    '这是套在 gzip 里的 zip，无法读取；请直接给出 zip',
  'this is a {0} archive, not one input; check it as a test set, with `p8888 batch`':
    '这是 {0} 压缩包，不是单个输入文件；请用 `p8888 batch` 检查整套数据',
  'this is {0} data, which cannot be read; repack it as zip': '这是 {0} 格式，无法读取；请重新打包成 zip',
  'this is a binary file ({0}); save the numbers as plain text': '这是二进制文件（{0}），请把数字保存为纯文本',
  'this is UTF-32 text, which cannot be read; save it as UTF-8': '这是 UTF-32 文本，无法读取；请另存为 UTF-8',
  'the gzip data is cut short; compress or upload the file again': 'gzip 数据不完整，请重新下载或重新压缩',
  'the gzip data is corrupt; compress or upload the file again': 'gzip 数据已损坏，请重新下载或重新压缩',
  'line {0}, column {1}: {2}': '第 {0} 行第 {1} 列：{2}',
  'the text above `n m` is past the size limit of {0} MiB; remove it': '`n m` 前面的文字超过了 {0} MiB 的上限，请删掉',
  'line {0} was skipped as a title, but {1} could hold n and m; remove the text around the numbers, or if it is only a title, remove the line':
    '第 {0} 行被当作标题跳过了，但 {1} 里可能就是 n 和 m；请删掉数字旁边的文字，如果它只是标题，请删掉这一行',
  '{0}. Read without it: {1}': '{0}。跳过它之后：{1}',
  'after `A B C D`': '`A B C D` 之后',
  'the input ends before {0}': '输入提前结束了，还没读到 {0}',
  'an extra number, {0}, after `A B C D`; n = {1} and m = {2} call for {3} numbers in all':
    '`A B C D` 之后多了一个数 {0}；n = {1}、m = {2} 时总共应有 {3} 个数',
  'the input ends before {0} (or a row of d is missing)': '输入提前结束了，还没读到 {0}（也可能是 d 少了一行）',
  '{0}; n = {1} and m = {2} call for {3} numbers in all, and it has {4}':
    '{0}；n = {1}、m = {2} 时总共应有 {3} 个数，实际只有 {4} 个',
  '{0} must be at least 1, and is {1}': '{0} 至少应为 1，实际是 {1}',
  'n and m up to {0} each, and {1} cells (n × m)': 'n 和 m 各不超过 {0}，n × m 不超过 {1}',
  '{0} = {1} is past the size limit: {2}': '{0} = {1} 超过了规模上限：{2}',
  '{0} × {1} is past the size limit: {2}': '{0} × {1} 超过了规模上限：{2}',
  '{0} is negative ({1}); a cost must be 0 or more': '{0} 是负数（{1}），休息的代价不能小于 0',
  '{0} ({1}) is past the limit of {2} for an absolute value': '{0}（{1}）的绝对值超过了上限 {2}',
  'line {0} ({1}) has {2} [number|numbers], and {3} [was|were] expected': '第 {0} 行（{1}）有 {2} 个数，应该是 {3} 个',
  'n and m look swapped: a has {0} [number|numbers], b has {1}, and d has {2} [row|rows] of {3}, so the header should read `{4} {5}`':
    'n 和 m 好像写反了：a 有 {0} 个数，b 有 {1} 个，d 有 {2} 行、每行 {3} 个，所以第一行应该是 `{4} {5}`',
  'the lines of a and b look swapped: a comes first, with n = {0} numbers':
    'a 和 b 两行好像写反了：应该先写 a，共 n = {0} 个数',
  'd looks transposed: d has {0} rows of {1}, and needs {2} rows of {3}':
    'd 的行和列好像反了：现在是 {0} 行、每行 {1} 个，应该是 {2} 行、每行 {3} 个',
  '{0}; n and m look swapped': '{0}；n 和 m 好像写反了',
  '{0}; d seems to have {1} [row|rows], and n is {2}': '{0}；d 好像有 {1} 行，而 n 是 {2}',
  '{0}; a comma inside a number is the likely cause': '{0}；很可能是数字中间写了逗号',
  '{0}; the input ends there, so it may have been cut short': '{0}；输入到这里就结束了，文件可能不完整',
  'row {0} of d': 'd 的第 {0} 行',
  'a quote inside a number ({0})': '数字中间有引号（{0}）',
  'the text is past the size limit of 2 GiB ({0} bytes) after decompression':
    '文本解压后超过了 2 GiB（{0} 字节）的上限',
  "{0} × {1} with a schedule does not fit this function's memory; {2}":
    'Lambda 函数的内存不够求出 {0} × {1} 的方案；{2}',
  "{0} × {1} does not fit this function's memory; {2}": 'Lambda 函数的内存不够求解 {0} × {1}；{2}',
  'this is the JSON form of an input, which only POST /solve reads; send it there, or save the numbers as text, starting with `n m`':
    '这是 JSON 形式的输入，只有 POST /solve 能读；请发到那里，或者把数字保存为以 `n m` 开头的纯文本',
  '{0} (line {1} was skipped as a title)': '{0}（第 {1} 行被当作标题跳过了）',
  'the input has no line that starts with a number; it should begin with `n m`':
    '输入里没有以数字开头的行，第一行应该是 `n m`',
  'the input is empty; it should begin with `n m`': '输入是空的，第一行应该是 `n m`',
  'no number follows in the next {0} MiB, which is the size limit for a gap; remove the padding':
    '之后的 {0} MiB 里都没有数字，超过了间隔的上限；请删掉这些填充内容',
  'the text goes on after a Ctrl-Z end mark': 'Ctrl-Z 结束符之后还有内容',
  '{0} for {1}': '把 {1} 写成了 {0}',
  'a comma inside a number is the likely cause (write 1000, not 1,000)':
    '很可能是数字中间写了逗号（应写 1000，不要写 1,000）',
  'a space may be missing before the minus': '负号前面可能少了空格',
  'a sign must touch its digits': '正负号必须紧挨着数字',
  'its character {0} is the letter {1}, not the digit {2}': '其中第 {0} 个字符是字母 {1}，不是数字 {2}',
  'comments are allowed only above the header': '注释只能写在 `n m` 那一行之前',
  'text that cannot be read ({0}): {1}; remove it, or save the file as UTF-8':
    '有无法识别的文字（{0}）：{1}；请删掉它，或把文件另存为 UTF-8',
  'if this line is a title, start it with #': '如果这一行是标题，请在行首加上 #',
  '{0} is not an integer ({1}); {2}': '{0} 不是整数（{1}）；{2}',
  '{0} is not an integer ({1})': '{0} 不是整数（{1}）',
  'a character was lost in a change of encoding': '有字符在转换编码时丢失了',
  'it is not UTF-8, and as GBK it reads {0}': '它不是 UTF-8，按 GBK 读出来是 {0}',
  'it is neither UTF-8 nor GBK': '它既不是 UTF-8 也不是 GBK',
  '{0} ({1}) is past the limit of {2} characters a number': '{0}（{1}）太长，一个数最多 {2} 个字符',
  'a comma joins two numbers (at {0}) on a line that has other separators too; {1}':
    '这一行已经用了别的分隔符，却又有两个数用逗号连在一起（{0}）；{1}',
  'the control byte 0x{0}: this is a binary or damaged file, not text':
    '出现了控制字节 0x{0}：这不是文本，而是二进制文件或损坏的文件',
  'a byte-order mark': '文件开头有字节序标记（BOM）',
  'UTF-16 text': '文件是 UTF-16 编码',
  'a line ending other than LF': '换行符不是 LF',
  'a blank line': '有空行',
  'an extra space': '有多余的空格',
  'a tab': '用了制表符',
  'no newline after the last line': '最后一行末尾没有换行',
  'a Ctrl-Z end mark': '有 Ctrl-Z 结束符',
  "numbers not on the statement's lines": '分行方式与题面不同',
  'a comma or semicolon as a separator': '用逗号或分号作分隔符',
  'a quoted cell': '数字带引号',
  'a non-ASCII space, digit or sign': '有全角等非 ASCII 的空格、数字或正负号',
  'a code fence': '有代码块标记',
  'a title or comment line': '有标题行或注释行',
  'a number not written as a plain integer': '整数的写法不规范',
  "a value past the statement's bounds (n, m up to {0}; absolute values up to {1})":
    '有数值超出题面的数据范围（n、m 不超过 {0}，绝对值不超过 {1}）',
  "a judge's validator refuses {0}": '通不过评测的数据校验：{0}',
  'line {0}, column {1}: tolerated {2}': '第 {0} 行第 {1} 列（已照常读入）：{2}',
  'line {0} has such a number beside one that has no point': '第 {0} 行里这样的数和不带点的数混在一起',
  '{0} could be {1} or {2}; write it without the point, and all others like it':
    '{0} 可能是 {1}，也可能是 {2}；请把它和其他类似的数都写成不带点的整数',
  'if the point separates thousands, write the number without it': '如果这个点是千位分隔符，请把它去掉',
  '{0}; the total is right, but numbers would move to other rows, so write each row on a line of its own':
    '{0}；总个数是对的，但有些数会错位到别的行，请让每一行正好写它该有的数',
  '{0}; {1}': '{0}；{1}',
  'that is a soft hyphen; write `-` if it is a minus, or else remove it':
    '这是软连字符；如果是负号请改成 `-`，否则请删掉',
  'this seems to be UTF-16 with no byte-order mark; save it as UTF-8':
    '这看起来是不带 BOM 的 UTF-16 文本；请另存为 UTF-8',
};
