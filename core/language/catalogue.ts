// The Chinese for every message, by its English. docs/development.md says how to add one.

/** Messages marked `english`. A value that is a message itself is written {+0}. */
export const IN_RESULTS: Record<string, string> = {
  // cli/
  'cannot use {0}: {1}': '无法使用 {0}：{+1}',
  'you do not have permission, or another program has it open': '没有权限，或者它正被别的程序占用',
  'the disk is full': '磁盘已满',
  'the file is larger than this disk or account allows': '文件超过了磁盘或账户允许的大小',
  'the disk is read-only': '磁盘是只读的',
  'there is a file where a folder is needed': '这里需要文件夹，却已有一个同名文件',
  'it is a folder': '它是一个文件夹',
  'there is no such file or folder': '文件或文件夹不存在',
  'its links form a loop': '它的链接形成了循环',
  'the name is too long': '名字太长',
  'the system reports the error {0}': '系统报错 {0}',

  // core/archive/
  '{0}, or {1}': '{+0}；或者{+1}',
  'the path {0} is past the limit of {1} folders deep; move it up, or remove it':
    '路径 {0} 超过了 {1} 层文件夹的上限；请把它移到浅一些的位置，或者删掉',
  "the members' names are past the limit of {0} MiB in all; shorten them, or split the test set":
    '文件名总共超过了 {0} MiB 的上限；请缩短文件名，或者把数据拆成几份',
  "the tar's headers and padding are past the limit of {0} MiB; pack it as zip":
    '这个 tar 的文件头和填充超过了 {0} MiB 的上限，请改用 zip 打包',
  'this member is stored as a sparse file, which cannot be read; pack it without `-S`, or as zip':
    '这个文件按稀疏文件存储，无法读取；请去掉 `-S` 重新打包，或者改用 zip',
  'the test set is past the limit of {0} members; split it': '这套数据的文件超过了 {0} 个的上限，请拆成几份',
  "a member's name is past the limit of {0} bytes": '压缩包里有文件名超过了 {0} 字节的上限',
  'the test set unpacks past the limit of {0} GiB; split it': '这套数据解压后超过了 {0} GiB 的上限，请拆成几份',
  'this is not a zip or a tar; for one input, use p8888 solve':
    '这不是 zip 或 tar 压缩包；求解单个输入文件请用 p8888 solve',
  'the tar is cut short or damaged ({0}); pack or upload it again':
    '这个 tar 不完整或已损坏（{+0}），请重新下载或重新打包',
  'the tar is cut short or damaged after {0} ({1}); pack or upload it again':
    '这个 tar 在 {0} 之后不完整或已损坏（{+1}），请重新下载或重新打包',
  'its end mark is missing': '缺少结束标记',
  'a header is not valid': '有一个文件头已损坏',
  'an extended header is too long': '有一个扩展文件头太长',
  'the zip is cut short or damaged ({0}); pack or upload it again, as one file':
    '这个 zip 不完整或已损坏（{+0}），请重新下载或重新打包；如果它是分卷压缩的，请改成单个文件',
  "the zip's directory is past the limit of {0} MiB; split it":
    '这个 zip 的目录超过了 {0} MiB 的上限，请拆成几个压缩包',
  'its directory has more entries than it counts': '目录的条目比它记录的数量多',
  'its directory is missing': '找不到它的目录',
  'its directory cannot be read': '它的目录无法读取',
  'this is one volume of a split zip, which cannot be read; pack the set again as one file':
    '这是分卷 zip 中的一卷，无法读取；请重新打包成单个文件',
  'this member is corrupt ({0}); pack the archive again': '压缩包里的这个文件已损坏（{+0}），请重新打包',
  'this member is encrypted; pack it without a password': '压缩包里的这个文件加了密，请去掉密码重新打包',
  'method {0}': '{0} 号算法',
  'this member is compressed with {0}; pack it with Deflate': '压缩包里的这个文件用 {+0} 压缩，请改用 Deflate 重新打包',
  'its data cannot be inflated': '数据无法解压',
  'its header is missing': '缺少文件头',
  'it overlaps the next': '与下一个文件重叠',
  'it unpacks past its declared size': '解压后比记录的大小更大',
  'it is shorter than its declared size': '解压后比记录的大小更小',
  'its CRC is wrong': 'CRC 校验不通过',
  'it is marked as a folder': '它被标记成了文件夹',

  // core/audit/
  'lets both players fire nothing, for an energy of 0': '允许两人都不发射武器，得到能量 0',
  'makes both players fire every weapon': '要求两人发射完所有武器',
  'does not charge a rest that starts in the first second': '漏算从第一秒开始的那段休息',
  'does not charge a rest that lasts to the final second': '漏算持续到最后一秒的那段休息',
  'ignores B and D': '忽略 B 和 D',
  'charges B and D for every second of a rest': '休息的每一秒都扣 B 和 D',
  'swaps the costs of the two players': '弄反小 A 和小 B 的休息代价',
  'allows only joint shots': '只允许两人同时发射',

  // core/bytes/
  "this archive was saved as text, as `>` in Windows PowerShell does, and cannot be repaired; make it again, and give the file's name to the program in place of `>`":
    '这个压缩包被当作文本保存了（Windows PowerShell 的 `>` 会这样），无法修复；请重新生成，并把文件名直接交给程序，不要用 `>`',
  'the text starts as ASCII and goes on as UTF-16, as after `>>` in Windows PowerShell; write all of it in one way, or add to it with `Add-Content`':
    '文件开头是 ASCII，后面却变成了 UTF-16（用 Windows PowerShell 的 `>>` 追加会这样）；请用同一种方式写出整个文件，或者改用 `Add-Content` 追加',
  'this file was sent inside a form; send the file itself as the body, with `curl -T FILE` or `requests.put(url, data=file)`':
    '这个文件是放在表单里上传的；请直接把文件作为请求体发送，例如 `curl -T FILE` 或 `requests.put(url, data=file)`',
  '{0}; the rows or columns seem to be numbered, as pandas does: save with `to_csv(header=False, index=False)`':
    '{+0}；行或列好像带了编号（pandas 会这样），请用 `to_csv(header=False, index=False)` 保存',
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
  'this is a binary file ({0}); save the numbers as plain text': '这是二进制文件（{+0}），请把数字保存为纯文本',
  'this is UTF-32 text, which cannot be read; save it as UTF-8': '这是 UTF-32 文本，无法读取；请另存为 UTF-8',
  'the gzip data is cut short; compress or upload the file again': 'gzip 数据不完整，请重新下载或重新压缩',
  'the gzip data is corrupt; compress or upload the file again': 'gzip 数据已损坏，请重新下载或重新压缩',

  // core/errors.ts
  'line {0}, column {1}: {2}': '第 {0} 行第 {1} 列：{+2}',

  // lambda/aws/
  "raise the construct's `maxMemorySize`, which lowers this limit":
    '提高 CDK 构造的 `maxMemorySize`（是它降低了这个上限）',
  "raise the construct's `{0}` from {1} to at least {2} MB": '请把 CDK 构造的 `{0}` 从 {1} 提高到至少 {2} MB',

  // core/input/
  'the text above `n m` is past the size limit of {0} MiB; remove it': '`n m` 前面的文字超过了 {0} MiB 的上限，请删掉',
  'line {0} was skipped as a title, but {1} could hold n and m; remove the text around the numbers, or if it is only a title, remove the line':
    '第 {0} 行被当作标题跳过了，但 {1} 里可能就是 n 和 m；请删掉数字旁边的文字，如果它只是标题，请删掉这一行',
  '{0}. Read without it: {1}': '{+0}。跳过它之后：{+1}',
  'after `A B C D`': '`A B C D` 之后',
  'the input ends before {0}': '输入提前结束了，还没读到 {+0}',
  'an extra number, {0}, after `A B C D`; n = {1} and m = {2} call for {3} numbers in all':
    '`A B C D` 之后多了一个数 {0}；n = {1}、m = {2} 时总共应有 {3} 个数',
  'the input ends before {0} (or a row of d is missing)': '输入提前结束了，还没读到 {+0}（也可能是 d 少了一行）',
  '{0}; n = {1} and m = {2} call for {3} numbers in all, and it has {4}':
    '{+0}；n = {1}、m = {2} 时总共应有 {3} 个数，实际只有 {4} 个',
  '{0} must be at least 1, and is {1}': '{0} 至少应为 1，实际是 {1}',
  'n and m up to {0} each, and {1} cells (n × m)': 'n 和 m 各不超过 {0}，n × m 不超过 {1}',
  '{0} = {1} is past the size limit: {2}': '{0} = {1} 超过了规模上限：{+2}',
  '{0} × {1} is past the size limit: {2}': '{0} × {1} 超过了规模上限：{+2}',
  '{0} is negative ({1}); a cost must be 0 or more': '{0} 是负数（{1}），休息的代价不能小于 0',
  '{0} ({1}) is past the limit of {2} for an absolute value': '{0}（{+1}）的绝对值超过了上限 {2}',
  'line {0} ({1}) has {2} [number|numbers], and {3} [was|were] expected': '第 {0} 行（{+1}）有 {2} 个数，应该是 {3} 个',
  'n and m look swapped: a has {0} [number|numbers], b has {1}, and d has {2} [row|rows] of {3}, so the header should read `{4} {5}`':
    'n 和 m 好像写反了：a 有 {0} 个数，b 有 {1} 个，d 有 {2} 行、每行 {3} 个，所以第一行应该是 `{4} {5}`',
  'the lines of a and b look swapped: a comes first, with n = {0} numbers':
    'a 和 b 两行好像写反了：应该先写 a，共 n = {0} 个数',
  'd looks transposed: d has {0} rows of {1}, and needs {2} rows of {3}':
    'd 的行和列好像反了：现在是 {0} 行、每行 {1} 个，应该是 {2} 行、每行 {3} 个',
  '{0}; n and m look swapped': '{+0}；n 和 m 好像写反了',
  '{0}; d seems to have {1} [row|rows], and n is {2}': '{+0}；d 好像有 {1} 行，而 n 是 {2}',
  '{0}; a comma inside a number is the likely cause': '{+0}；很可能是数字中间写了逗号',
  '{0}; the input ends there, so it may have been cut short': '{+0}；输入到这里就结束了，文件可能不完整',
  'row {0} of d': 'd 的第 {0} 行',
  'a quote inside a number ({0})': '数字中间有引号（{+0}）',
  'the text is past the size limit of 2 GiB ({0} bytes) after decompression':
    '文本解压后超过了 2 GiB（{0} 字节）的上限',
  "{0} × {1} with a schedule does not fit this function's memory; {2}":
    'Lambda 函数的内存不够求出 {0} × {1} 的方案；{+2}',
  "{0} × {1} does not fit this function's memory; {2}": 'Lambda 函数的内存不够求解 {0} × {1}；{+2}',
  'this is the JSON form of an input, which only POST /solve reads; send it there, or save the numbers as text, starting with `n m`':
    '这是 JSON 形式的输入，只有 POST /solve 能读；请发到那里，或者把数字保存为以 `n m` 开头的纯文本',
  '{0} (line {1} was skipped as a title)': '{+0}（第 {1} 行被当作标题跳过了）',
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
    '有无法识别的文字（{+0}）：{+1}；请删掉它，或把文件另存为 UTF-8',
  'if this line is a title, start it with #': '如果这一行是标题，请在行首加上 #',
  '{0} is not an integer ({1}); {2}': '{0} 不是整数（{+1}）；{+2}',
  '{0} is not an integer ({1})': '{0} 不是整数（{+1}）',
  'a character was lost in a change of encoding': '有字符在转换编码时丢失了',
  'it is not UTF-8, and as GBK it reads {0}': '它不是 UTF-8，按 GBK 读出来是 {0}',
  'it is neither UTF-8 nor GBK': '它既不是 UTF-8 也不是 GBK',
  '{0} ({1}) is past the limit of {2} characters a number': '{0}（{+1}）太长，一个数最多 {2} 个字符',
  'a comma joins two numbers (at {0}) on a line that has other separators too; {1}':
    '这一行已经用了别的分隔符，却又有两个数用逗号连在一起（{+0}）；{+1}',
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
  '{0}: {1}': '{+0}，{+1}',
  "a judge's validator refuses {0}": '通不过评测的数据校验：{+0}',
  'line {0}, column {1}: tolerated {2}': '第 {0} 行第 {1} 列（已照常读入）：{+2}',

  // lambda/service/
  "this folder holds everyone's files, so it cannot be checked as one set; put the tests and the request in a folder of their own":
    '这个文件夹里有所有人的文件，不能当作一套数据来检查；请把测试点和请求放进单独的文件夹',
  'it was changed or deleted after the folder was listed; ask for the check again when the upload has ended':
    '列出文件夹之后，它被改动或删除了；请等上传结束后重新发起检查',
  'the input is not known to be at fault: drop it again, or ask the operator to read the logs':
    '问题不一定出在输入上：请重新上传，或请管理员查看日志',
  "{0}. After a time-out, raise the construct's `maxMemorySize`, which limits the CPU too":
    '{+0}。如果是超时，请调高构造的 `maxMemorySize`，它也限制了 CPU',
  'the service gave up after repeated errors or time-outs; {0}': '云端服务多次出错或处理超时，已经放弃；{+0}',
  "the archive's run ended early ({0}); {1}": '压缩包的检查提前中止了（{0}）；{+1}',
  'the archive was deleted before it had been read': '压缩包还没读完就被删除了',
  'the service gave up on this part of the archive; drop the archive again':
    '服务没能检查压缩包的这一部分，请重新上传压缩包',

  // lambda/storage/
  'the metadata {0} is neither on nor off; write `true` or `false`':
    '元数据 {0} 既不表示开也不表示关；请写 `true` 或 `false`',
  "the service may not read this object; check its owner, its encryption key and the bucket's policy":
    '服务无权读取这个对象，请检查它的所有者、加密密钥和存储桶策略',
  "the service may not decrypt this object; enable its KMS key and grant the functions kms:Decrypt, or upload it with the bucket's own encryption":
    '服务无权解密这个对象；请启用它的 KMS 密钥并给函数授予 kms:Decrypt，或者改用存储桶自己的加密方式上传',
  'this object is archived in Glacier or an archive tier; restore it and copy it onto itself, or upload it as STANDARD':
    '这个对象存放在 Glacier 或归档层；请先还原再原地复制一次，或者以 STANDARD 存储类上传',
  'this object is encrypted with a customer-provided key (SSE-C), which the service does not have; upload it without one':
    '这个对象用客户提供的密钥（SSE-C）加密，服务没有这个密钥；请不带密钥重新上传',
  'the patterns to ignore make {0} bytes of metadata, and S3 allows {1}; name a folder, or use a wildcard':
    '要忽略的文件名共占 {0} 字节的元数据，而 S3 只允许 {1} 字节；请改写成文件夹名或通配符',
  '{0} in `ignore` cannot be decoded; percent-encode each pattern as UTF-8, as in `%E6%97%A7`':
    '`ignore` 里的 {0} 无法解码；请把每一项按 UTF-8 做百分号编码，例如 `%E6%97%A7`',

  // core/test-set/
  'line {0} is not valid YAML ({1}); {2}': '第 {0} 行不是合法的 YAML（{1}）；{+2}',
  'this name or field is there twice; keep one': '这个文件名或字段写了两次，请只保留一个',
  'indent with spaces, not tabs': '请用空格缩进，不要用制表符',
  'write each colon in ASCII, not full-width, with a space after it': '冒号要用半角，后面加一个空格',
  'a quote or a bracket is not closed, or a comma is missing, in this line or above it':
    '这一行或前面有引号、括号没有闭合，或者少了逗号',
  '`*`, `&`, `!` or `<<` cannot be used in this way; write the settings out in full':
    '`*`、`&`、`!` 或 `<<` 不能这样用，请把设置完整写出来',
  'it has a control character; remove it': '里面有控制字符，请删掉',
  'indent the fields of a test alike, and put a colon and a space after each name, in this line and the one above':
    '请检查这一行和上一行：同一个测试点的字段要缩进一致，每个名字后面要有冒号和一个空格',
  "{0} are outside the statement's bounds": '{0} 都超出了题面的数据范围',
  'the answer is {0}, and {1} says {2}': '正确答案是 {0}，{1} 里却是 {2}',
  'apart from its form, {0} has a fault: {1}': '除了格式问题，{0} 还有错误：{+1}',
  'following the links is past the limit of {0} steps; put the files themselves in the set':
    '解析链接超过了 {0} 步的上限；请把文件本身放进数据里',
  'the pattern {0} is longer than any name, or past the limit of {1} for `**/`; write a simpler one':
    '忽略规则 {0} 太长，或者其中的 `**/` 超过了 {1} 个的上限；请写得简单一些',
  'a full-width or other non-ASCII character': '有全角或其他非 ASCII 字符',
  'a blank before the number': '数字前面有空白',
  '{0} in place of {1}': '把 {1} 写成了 {0}',
  '{0} is a nested archive, which is not opened': '{0} 是嵌套的压缩包，不会被打开',
  '{0} is a link or special file, which is not followed': '{0} 是链接或特殊文件，不会被读取',
  '{0} is a duplicate name: the last member of this name was used': '有多个文件都叫 {0}，只用了最后一个',
  'the input ends before m: it holds only one number': '输入里只有一个数，还没读到 m 就结束了',
  '{0}; no input in its folder is valid, so they probably belong to another problem':
    '{+0}；这个文件夹里没有一个输入文件是合法的，它们很可能属于别的题目',
  'the answer file {0} cannot be read: it holds an input': '答案文件内容有误：{0} 里是一份输入',
  'the answer file {0} cannot be read: it holds {1}, not one whole number':
    '答案文件内容有误：{0} 里是 {1}，而不是一个整数',
  'the answer file {0} cannot be read: it is empty': '答案文件内容有误：{0} 是空的',
  'the answer file {0} cannot be read: {1}': '答案文件 {0} 无法读取：{+1}',
  'a judge would fail every right program, since the answer file {0} has {1}':
    '答案文件 {0} 会让正确的程序也被判错：{+1}',
  'the answer file {0} has {1}': '答案文件 {0} 的格式不规范：{+1}',
  'the test set holds no inputs; it has no files, so put the inputs in it':
    '没有找到输入文件：里面是空的，请先把输入文件放进去',
  'the test set holds no inputs; this is a Word or Excel document: save it as text or CSV':
    '没有找到输入文件：这是 Word 或 Excel 文档，请另存为纯文本或 CSV',
  'the test set holds no inputs among its {0} [file|files] ({1}); {2} was not checked: {3}':
    '在 {0} 个文件（{1}）里没有找到输入文件；{2} 未检查：{+3}',
  'the test set holds no inputs among its {0} [file|files] ({1}); name inputs like 1.in to see why they are not valid':
    '在 {0} 个文件（{1}）里没有找到输入文件；把输入文件命名为 1.in 这样的名字，就能看到它哪里不合法',
  'a special file, such as a device or a pipe': '设备、管道之类的特殊文件',
  'a zip that p8888 pack wrote': '由 p8888 pack 生成的 zip',
  'a hidden, backup or system file': '隐藏文件、备份文件或系统文件',
  'in a folder of results that p8888 wrote': '位于 p8888 生成的结果文件夹中',
  "a test of the problem's validators": '用来测试数据校验器的文件',
  'in a folder of the package that holds no tests': '位于题目包里不放测试点的文件夹中',
  'an archive inside the set is not opened; if it is a copy of these tests, leave it out, and if it has others, unpack it':
    '数据里的压缩包不会被打开；如果它只是这些测试点的副本，请忽略它；如果里面另有测试点，请先解压',
  'no input pairs with this answer file; add the input, or rename or remove this file':
    '这个答案文件没有对应的输入文件；请补上输入文件，或者把它改名或删除',
  'the name is used twice with different content, and only the last was checked; rename or remove one':
    '有两个同名但内容不同的文件，只检查了最后一个；请把其中一个改名或删除',
  'a source, a document or configuration': '源代码、文档或配置文件',
  'it is {0}; put the file itself in the set': '这是{+0}；请把文件本身放进数据里',
  'it could not be read: {0}': '无法读取：{+0}',
  'it may hold an answer, since {0} has no answer file; write each answer as one number, as in 1.out, or remove this file':
    '{0} 没有答案文件，答案可能就在这个文件里；请像 1.out 那样每个文件只写一个答案，或者删除这个文件',
  'not an input or an answer': '既不是输入文件，也不是答案文件',
  'it holds an input, but is named as an answer file; rename it': '里面是一份输入，文件名却像答案文件；请给它改名',
  'it looks like part of a test, but is not a valid input: {0}': '它看起来属于某个测试点，却不是合法的输入：{+0}',
  'the pattern {0} matches no file; write a name as the report shows it':
    '忽略规则 {0} 没有匹配到任何文件；请按报告里显示的文件名来写',
  'the test set holds no inputs, apart from any among the ignored files': '除了已忽略的文件，没有找到输入文件',
  'a placeholder for a file that iCloud has not downloaded': '占位文件，iCloud 还没有下载它的内容',
  'left out by you': '已按你的要求忽略',
  'a link to an ignored file': '指向已忽略文件的链接',
  'a second answer file, which agrees with {0}': '多出来的答案文件，内容与 {0} 一致',
  'it disagrees with {0}, which was used; correct or remove it': '它与实际采用的 {0} 不一致，请改正或删除',
  'it holds {0}; {1}': '里面是 {0}；{+1}',
  'it holds {0}, and {1} holds {2}; if both are answers to {3}, two programs disagree; if not, rename or remove this file':
    '里面是 {0}，而 {1} 里是 {2}；如果它们都是 {3} 的答案，说明两个程序的输出不一致；否则请把这个文件改名或删除',
  'the pattern {0} matches no file; did you mean {1}? Patterns start inside the set':
    '忽略规则 {0} 没有匹配到任何文件；是不是想写 {1}？规则里的路径从这套数据的内部算起',
  'it may be the answer to {0}; name it after its input, as in 1.in and 1.out, or remove it':
    '它可能是某个输入文件（{0}）的答案；请像 1.in 和 1.out 那样与输入文件同名，或者删除它',
  'a duplicate name: the last member of this name was used': '文件重名，用的是最后一个',
  'this is a link to {0} that was checked out as text, as Git does on Windows; copy that file here, or clone with core.symlinks=true':
    '这本是指向 {0} 的链接，却被检出成了文本（Git 在 Windows 上会这样）；请把那个文件复制过来，或者用 core.symlinks=true 重新克隆',
  'a link in a loop': '循环的链接',
  'a link that leaves the set': '指向这套数据之外的链接',
  'a link to nothing in the set': '指向不存在的文件的链接',
  'a link back to a folder that is checked already': '指回已检查过的文件夹的链接',
  'correct the problems of this test set first': '请先改正这套数据里的问题',
  "{0} is outside the statement's bounds": '{0} 超出了题面的数据范围',
  '{0} cannot be carried over: {1}': '无法沿用 {0} 的设置：{+1}',
  '{0} has settings too; keep one of them': '{0} 里也有设置，请只保留一个',
  'it is past the limit of {0} MiB': '它超过了 {0} MiB 的上限',
  'it has several YAML documents; remove the lines `---`': '它包含多个 YAML 文档，请删掉 `---` 这样的行',
  "it must give each file's name its settings, as in `1.in: { score: 10 }`":
    '应该在每个文件名下面写它的设置，例如 `1.in: { score: 10 }`',
  '{0} names no test of this set': '这套数据里没有 {0} 这个测试点',
  '{0} fits both {1} and {2}; write its folder too': '{0} 既可能指 {1}，也可能指 {2}；请把文件夹也写上',
  '{0} must have its settings below it, as in `score: 10`': '{0} 下面应该是它的设置，例如 `score: 10`',
  '{0} has the field {1}, and Luogu knows only `{2}`': '{0} 下面有字段 {1}，而洛谷只支持 `{2}`',
  '`{0}` of {1} must be `true` or `false`, and is {2}': '{1} 的 `{0}` 应该是 `true` 或 `false`，实际是 {2}',
  '`{0}` of {1} must be a whole number with no sign or unit, and is {2}':
    '{1} 的 `{0}` 应该是不带正负号和单位的整数，实际是 {2}',
  "`{0}` of {1} differs from the one under this test's other file": '{1} 的 `{0}` 与这个测试点另一个文件名下写的不一致',
  '{0} has changed since it was checked; pack the set again': '{0} 在检查之后又被改动了，请重新打包',
  'an archive is opened only when it comes alone; drop or choose one at a time':
    '压缩包只有单独给出时才会被打开；请一次只拖入或选择一个',
};

/** Messages marked `t`. */
export const SHOWN: Record<string, string> = {
  // cli/
  'this command has no option {0}': '这个命令没有 {0} 选项',
  '{0} needs a value': '{0} 后面需要一个值',
  '{0} takes no value': '{0} 后面不能带值',
  'there is no such file: {0}': '文件不存在：{0}',
  'batch takes one archive or folder; for several inputs, use p8888 solve':
    'batch 只接受一个压缩包或文件夹；求解多个输入文件请用 p8888 solve',
  'there is no command `{0}`; use solve, batch, pack or submit':
    '没有 `{0}` 这个命令，可用的有 solve、batch、pack 和 submit',
  '{0} (see p8888 --help)': '{0}（参见 p8888 --help）',
  FILE: '文件',
  'ARCHIVE|FOLDER': '压缩包|文件夹',
  FOLDER: '文件夹',
  PATTERN: '规则',
  'Solves Luogu P8888: the greatest energy of a two-player weapon battle.':
    '求解洛谷 P8888：小 A 和小 B 发射武器，最多能得到多少能量。',
  Usage: '用法',
  NAME: '桶名',
  PREFIX: '前缀',
  SECONDS: '秒数',
  Commands: '命令',
  'Solves each input, plain or gzip; with no file, reads standard input':
    '求解每个输入文件（纯文本或 gzip）；不给文件则读标准输入',
  'Checks every input of a zip, tar, tar.gz or folder against its answer file':
    '检查 zip、tar、tar.gz 或文件夹里的每个测试点，核对答案文件',
  'Checks a test set, and writes it as the zip that Luogu accepts': '检查一套数据，并打包成洛谷接受的 zip',
  "Uploads to a deployed solver's bucket, or checks a folder that is there, and waits for the result":
    '上传到已部署服务的存储桶，或者检查桶里已有的文件夹，并等待结果',
  Options: '选项',
  'Print the whole result, a rejected one too': '以 JSON 输出完整结果，出错时也输出',
  'Also give an optimal battle, second by second': '同时给出一种最优方案，逐秒列出',
  "Refuse whatever a judge's validator would": '像评测的数据校验器一样严格检查格式',
  'Explain wrong answers, and find weak tests': '解释错误答案的原因，找出数据卡不掉的错解',
  'Draw the battle into this file': '把方案画到这个文件里',
  'Leave out files that are not tests, by a name or a pattern as in .gitignore':
    '忽略不属于测试点的文件；可以写文件名，也可以用 .gitignore 的写法',
  'Where to save result.json and the reports; for pack, the zip':
    'result.json 和报告的保存位置；对 pack 则是 zip 的文件名',
  'Let --out and --svg replace a file that p8888 did not write, but never an input':
    '允许 --out 和 --svg 覆盖不是 p8888 生成的文件，但绝不覆盖输入',
  'The language of messages and reports: en or zh': '提示和报告的语言：en 或 zh',
  "The solver's prefix in a shared bucket": '与别人共用存储桶时，服务所用的前缀',
  'How many seconds to wait for a result (default 900)': '等待结果的秒数（默认 900）',
  Examples: '示例',
  'Exit status': '退出码',
  'All is well': '一切正常',
  'An input was rejected, an answer differs, or a file of a set was not checked':
    '有输入不合法或无法读取、答案不一致，或者数据里有文件未检查',
  'Wrong usage, or a file of yours is in the way': '用法错误，或者输出位置上已有你自己的文件',
  'The environment failed': '运行环境出错',
  '{0} is an input of this command, and is never replaced; write somewhere else':
    '{0} 是这条命令的输入，绝不会被覆盖；请换一个输出位置',
  '{0} is a folder, where a file must go; move it, or write somewhere else':
    '{0} 是文件夹，而这里要写一个文件；请把它移走，或者换一个输出位置',
  '{0} is in the way, and {1}; move it, write somewhere else, or replace it with --force':
    '{0} 已经存在，{1}；请把它移走、换一个输出位置，或者加 --force 覆盖',
  'pack takes one archive or folder': 'pack 只接受一个压缩包或文件夹',
  'is not a file that p8888 wrote': '而且不是 p8888 生成的',
  'result.json is missing, which would show that p8888 wrote it':
    '而旁边缺少 result.json，无法确认它是不是 p8888 生成的',
  '{0} names a folder; add the name of the file to write': '{0} 表示文件夹；请在后面加上要生成的文件名',
  'Nothing was written: {0} still holds the results of an earlier run.':
    '没有写入任何文件：{0} 里仍是之前那次检查的结果。',
  '{0} came as one name; remove the \\ before the closing quote of a folder':
    '{0} 被当成了一个名字；请去掉文件夹名末尾、引号前面的 \\',
  'pack needs --out FILE.zip': 'pack 需要 --out 文件名.zip',
  'Wrote {0}': '已生成 {0}',
  'The earlier zip has a test that this one lacks, so it is kept as {0}':
    '原来的 zip 里有新 zip 所没有的测试点，已把它保留为 {0}',
  'To pack without such tests, add: {0}': '如果不需要这些测试点，可以加上：{0}',
  'Nothing was packed: {0}.': '没有打包：{0}。',
  'To pack without its settings, add: {0}': '如果不需要其中的设置，可以加上：{0}',
  '{0} {1}': '{0} 个{1}',
  '{0} [case|cases]: {1}': '共 {0} 个测试点：{1}',
  '{0} other [file|files] skipped': '跳过了 {0} 个其他文件',
  '{0}: {1}': '{0}：{1}',
  "To put the files in the judge's form: p8888 pack {0} --out upload.zip":
    '要把文件整理成评测要求的格式，请运行：p8888 pack {0} --out upload.zip',
  'Report: {0}': '报告：{0}',
  'the answer is {0}, and {1} says {2}': '正确答案是 {0}，{1} 里却是 {2}',
  'Ignored: {0}': '已忽略：{0}',
  'Only if these files are not tests, leave them out by adding:':
    '如果确定这些文件都不属于测试点，可以加上下面的选项忽略它们：',
  'Tests to add: {0}': '建议添加的测试点：{0}',
  'Audit:': '错解分析：',
  'To catch {0}, add: {1} (answer {2})': '要卡掉错解{0}，可以添加：{1}（答案是 {2}）',
  'and {0} more; batch with --json or --out gives them all':
    '还有 {0} 条没有列出；给 batch 加上 --json 或 --out 可以看到全部',
  'warning: {0}': '警告：{0}',
  '{0} ({1}): {2}': '{0}（{1}）：{2}',
  '--svg takes one input': '使用 --svg 时只能给一个输入文件',
  '{0} is a folder; use p8888 batch': '{0} 是文件夹，请用 p8888 batch',
  'Type or paste the input, then Ctrl-D (on Windows, Ctrl-Z and Enter).':
    '请键入或粘贴输入，然后按 Ctrl-D（Windows 上按 Ctrl-Z 再回车）。',
  'submit needs a file or a folder': 'submit 需要一个文件或文件夹',
  'submit needs --bucket NAME, the BucketName output of the stack':
    'submit 需要 --bucket 桶名，也就是堆栈输出的 BucketName',
  '--timeout takes a number of seconds': '--timeout 后面应该是秒数',
  'p8888: timed out after {0} s; check that the solver is deployed on this bucket and prefix, or raise --timeout. The result will be at {1}':
    'p8888：等了 {0} 秒仍没有结果；请确认服务部署在这个存储桶和前缀上，或者调大 --timeout。结果将保存在 {1}',
  '--prefix must be folder names of ASCII letters, digits, "_", "-" and ".", up to 128 characters in all':
    '--prefix 必须是文件夹名，只能含英文字母、数字、“_”、“-”和“.”，总共不超过 128 个字符',
  '{0} is not a file or a folder': '{0} 既不是文件也不是文件夹',
  'the service would skip {0} as a hidden file or an answer file; rename it':
    '服务会把 {0} 当作隐藏文件或答案文件跳过，请给它改名',
  'no usable AWS credentials; run `aws configure` or `aws sso login`, or set AWS_PROFILE':
    '没有可用的 AWS 凭证；请运行 `aws configure` 或 `aws sso login`，或者设置 AWS_PROFILE',
  'no AWS region; set AWS_REGION, or run `aws configure`':
    '没有指定 AWS 区域；请设置 AWS_REGION，或者运行 `aws configure`',
  'the bucket {0} does not exist; use the BucketName output of the stack':
    '存储桶 {0} 不存在，请使用堆栈输出的 BucketName',
  'S3 refused access to {0} ({1}); you need PutObject on inbox/, GetObject on results/, and ListBucket':
    'S3 拒绝访问 {0}（{1}）；你需要 inbox/ 的 PutObject、results/ 的 GetObject 以及 ListBucket 权限',
  'cannot reach S3 ({0}); check the network, AWS_REGION and AWS_ENDPOINT_URL':
    '连不上 S3（{0}），请检查网络、AWS_REGION 和 AWS_ENDPOINT_URL',
  'timed out': '连接超时',

  // core/report/
  'Whole set': '整套数据',
  '{0} valid [case|cases]': '{0} 个合法测试点',
  '{0} [case|cases] up to {1}×{2}': '{0} 个测试点，最大 {1}×{2}',
  'no cases': '没有测试点',
  'Subtask {0}': '子任务 {0}',
  missed: '没卡掉',
  caught: '已卡掉',
  'Audit: which wrong programs do these tests catch?': '错解分析：这些测试点能卡掉哪些错解？',
  'A program that…': '错解',
  'A test to add, for a program that {0}': '建议添加的测试点：卡掉错解“{0}”',
  'Its answer is {0}. Save {1} and {2}.': '它的答案是 {0}。可以保存 {1} 和 {2}。',
  same: '同正解',
  'Audit: does your program print one of these?': '错解分析：你的程序是不是输出了下面某个数？',
  'It prints': '错解的输出',
  'If the program…': '错解',
  '{0} ({1})': '{0}（{1}）',
  'likely cause: {0} is what a program prints if it {1}': '可能的原因：如果程序{1}，就会输出 {0}',
  ', or ': '，或者',
  '{0} from {1} to {2}': '{0} 在 {1} 到 {2} 之间',
  "Outside the statement's bounds": '超出题面的数据范围',
  prints: '错解的输出',
  misreading: '代号',
  'if the program…': '错解',
  'No case catches {0}.': '以下错解都没被卡掉：{0}。',
  'Every misreading is caught by some case.': '这里列出的每种错解都能被某个测试点卡掉。',
  'Subtask {0} is scored on its own, and also lets through {1}.':
    '子任务 {0} 是捆绑测试、单独计分，以下错解也都能通过它：{1}。',
  'Subtask {0} is scored on its own, and lets through {1}.':
    '子任务 {0} 是捆绑测试、单独计分，以下错解都能通过它：{1}。',
  'No case is sized for subtask {0}.': '没有测试点的规模属于子任务 {0}。',
  ' or ': ' 或 ',
  'Same numbers: {0}.': '内容相同的测试点：{0}。',
  '; ': '；',
  'No case has {0}.': '以下边界都没有测试点取到：{0}。',
  match: '答案一致',
  mismatch: '答案不一致',
  solved: '无答案文件',
  rejected: '不合法',
  failed: '处理失败',
  unchecked: '未检查',
  unreadable: '无法读取',
  unworkable: '无法处理',
  'and {0} more [group|groups]': '以及另外 {0} 组',
  '{0} [file|files] [was|were] not checked': '有 {0} 个文件未检查',
  '{0} had no answer file': '{0} 个测试点无答案文件',
  'no answer was compared': '没有核对任何答案',
  '{0} [file|files] [was|were] ignored': '忽略了 {0} 个文件',
  '{0} [answer|answers] matched': '{0} 个答案一致',
  '{0} [has|have] warnings, so a judge may not accept these files': '{0} 个测试点有警告，评测时这些文件可能出问题',
  '{0} [case|cases] checked': '已检查 {0} 个测试点',
  'No problems in {0} [case|cases]': '{0} 个测试点都没有问题',
  '1 of {0} [case|cases] needs attention': '{0} 个测试点中有 1 个需要处理',
  '{0} of {1} cases need attention': '{1} 个测试点中有 {0} 个需要处理',
  'Correct the answer in {0}': '请改正 {0} 里的答案',
  'Correct the input {0}': '请改正输入文件 {0}',
  'Check {0} again': '请重新检查 {0}',
  'Look at the unchecked file {0}': '请查看未检查的文件 {0}',
  '{0}, then {1} more [file|files]': '{0}，之后还有 {1} 个文件要处理',
  '{0}: P8888 report': '{0}：P8888 检查报告',
  'in all': '全部',
  'Filter by name or message': '按文件名或说明筛选',
  File: '文件',
  Verdict: '结果',
  'Answer file': '答案文件',
  'Correct answer': '正确答案',
  Notes: '说明',
  'The same as above': '原因同上',
  'No case passes the filter.': '没有符合条件的测试点。',
  '{0} is wrong': '{0} 里的答案不对',
  'New name': '新文件名',
  Subtask: '子任务',
  'Old name': '原文件名',
  '{0} points': '{0} 分',
  '{0} worth {1} [point|points]': '{0} 个测试点各 {1} 分',
  '{0} with the default score': '{0} 个测试点用默认分值',
  'No subtask': '未指定子任务',
  '{0}: {1} [test|tests], {2}': '{0}：共 {1} 个测试点，{2}',
  'The settings are those of your {0}.': '沿用了你的 {0} 里的设置。',
  "On Luogu, give each subtask the rule that takes its lowest score and its longest time. Without it, every test gets its subtask's whole score.":
    '上传到洛谷后，请给每个子任务选择分数取最小值、时间取最大值的计分方式，否则每个测试点都会算上整个子任务的分数。',
  "{0} has no entry for {1}, so Luogu's defaults apply there.":
    '以下测试点没有写在 {0} 里，将使用洛谷的默认设置：{1}。',
  '{0} ({1}×{2}) does not fit subtask {3} of P8888, so it is in subtask {4}.':
    '{0}（{1}×{2}）不能归入 P8888 的子任务 {3}，已放进子任务 {4}。',
  'Same numbers, all packed: {0}. Is one of them a backup?': '以下测试点内容相同，都已打包：{0}。其中是不是有备份？',
  'Not read, so their settings are not in the zip: {0}. Set on Luogu what you still need.':
    '以下文件没有读取，它们的设置不在 zip 里：{0}。如果仍然需要，请到洛谷上设置。',
  '{0} other [file|files] [was|were] left out.': '另有 {0} 个文件没有打包。',
  'Subtask {0} has no test, so nobody can get its {1} points.': '子任务 {0} 没有测试点，谁也拿不到它的 {1} 分。',
  '{0} ({1}×{2}) is too large for subtask {3}, where the statement has n, m ≤ {4}. It fails every solution that was written for that size.':
    '{0}（{1}×{2}）超出了子任务 {3} 的范围，题面里是 n, m ≤ {4}。按这个范围写的程序都过不了它。',
  'The total is {0}, not 100.': '总分是 {0}，不是 100。',
  'each subtask': '每个子任务都',
  'subtask {0} only': '只有子任务 {0} ',
  'On Luogu, give {0} the rule that takes its lowest score and its longest time. The total is then 100, and without it {1}.':
    '上传到洛谷后，{0}要选择分数取最小值、时间取最大值的计分方式。这样总分是 100，否则是 {1}。',
  "The total is not 100. It is {0} if each subtask's scores are added up, and {1} if each takes its lowest score.":
    '总分不是 100：各测试点的分数相加是 {0}，每个子任务取最低分则是 {1}。',
  "That leaves out {0} [test|tests] with Luogu's default score.": '另有 {0} 个测试点用洛谷的默认分值，没有算在内。',
  "The zip has {0} MB, and {1} MB unpacked. That is past Luogu's limit of {2} MB, and {3} MB unpacked: remove tests, or ask its staff to upload it.":
    '这个 zip 有 {0} MB，解压后 {1} MB，超过了洛谷的上限（{2} MB，解压后 {3} MB）；请删掉一些测试点，或者请洛谷管理员帮忙上传。',
  'Energy {0} in {1} [second|seconds]': '战斗持续 {1} 秒，总能量 {0}',
  'joint shot ({0})': '同时发射（{0}）',
  'lone shot ({0})': '单独发射（{0}）',
  rest: '休息',
  'each column: shares of about {0} s': '每列是约 {0} 秒内的占比',
  'Player {0}': '小 {0}',
  Energy: '能量',
  second: '秒',
  A: '小 A',
  B: '小 B',
  energy: '能量',
  total: '累计',

  // core/language/text.ts
  '{0} is not in the bucket that --bucket names; leave that option out':
    '{0} 不在 --bucket 指定的存储桶里，请去掉这个选项',
  '{0} is outside {1}, where the service cannot read it; copy the folder there':
    '{0} 不在 {1} 下面，服务读不到它；请先把文件夹复制过去',
  "{0} holds everyone's files; name a folder inside it": '{0} 里有所有人的文件，请指定它下面的某个文件夹',
  'the request {0} was replaced or deleted before it had a result; run submit again':
    '请求 {0} 还没有得到结果就被替换或删除了；请重新运行 submit',
  'waited {0} s': '已等待 {0} 秒',
  '{0} ({1} times)': '{0}（共 {1} 处）',
  '{0} and {1} more': '{0} 及另外 {1} 个文件',
  ', ': '、',

  // web/
  'Leave out {0}': '忽略 {0}',
  'P8888 solver': 'P8888 求解器',
  'Solve an input of Luogu P8888, or check and pack a whole test set. Your files stay on your computer.':
    '求解洛谷 P8888 的一份输入，或者检查、打包整套测试数据。文件不会离开你的电脑。',
  'Drop an input or a test set here': '把输入文件或整套数据拖到这里',
  'One input, a zip, a tar.gz, a folder, or several files': '单个输入文件、zip、tar.gz、文件夹或多个文件都可以',
  'Choose files': '选择文件',
  'Save this page, to use it offline or pass it on': '保存本页面，可以离线使用或发给别人',
  'Choose a folder': '选择文件夹',
  'Paste text': '粘贴文本',
  'Try sample 2': '试试样例 2',
  Solve: '求解',
  Strict: '严格模式',
  Audit: '错解分析',
  Cancel: '取消',
  'Choose what to check': '选择要检查的内容',
  "The input's text": '输入的内容',
  Result: '结果',
  'n rows of d': 'd，共 n 行',
  'The file has changed on disk since you chose it, or cannot be read. Choose or drop it again.':
    '这个文件在选择之后被改动过，或者无法读取。请重新选择或拖入。',
  'The browser could not finish ({0}). If memory ran out, close other tabs.':
    '浏览器没能完成（{0}）。如果是内存不足，请关掉其他标签页。',
  'Cancelled. Nothing was checked.': '已取消，没有做任何检查。',
  'Checking {0}': '正在检查 {0}',
  'Packing {0}': '正在打包 {0}',
  Copied: '已复制',
  'Press Ctrl+C': '请按 Ctrl+C',
  '{0} files': '{0} 个文件',
  'Pasted text': '粘贴的文本',
  'The answer is {0}': '答案是 {0}',
  '{0} is ready to upload': '{0} 已生成，可以上传了',
  '{0} is too large for Luogu': '{0} 已生成，但超过了洛谷的大小上限',
  'Cannot be packed yet: {0}.': '暂时不能打包：{0}。',
  Downloads: '下载',
  'Only for a file that is not a test': '只适用于不属于测试点的文件',
  'Leave out': '忽略',
  'Leave it out, to pack with our scores': '忽略它，改用自动生成的分值打包',
  'This browser leaves names such as aux.in out of a dropped folder. If you have one, use “Choose a folder”.':
    '拖入文件夹时，这个浏览器会漏掉 aux.in 之类的文件名。如果有这样的文件，请改用“选择文件夹”。',
  'Left out: {0}': '已忽略：{0}',
  Undo: '撤销',
  Answer: '答案',
  Copy: '复制',
  '{0} [warning|warnings]': '{0} 条警告',
  'A battle that reaches it': '一种最优方案',
  'line {0}': '第 {0} 行',
  Rejected: '输入不合法',
  "Packing puts every file in the judge's form, and changes no number.":
    '打包会把每个文件整理成评测要求的格式，不改动任何数字。',
  'Pack for Luogu': '打包成洛谷格式',
  'Makes the zip to upload, with every answer file and config.yml.':
    '生成用来上传的 zip，包含所有答案文件和 config.yml。',
  'Which file became which': '新旧文件名对照',
  'Not checked': '未检查',
};
