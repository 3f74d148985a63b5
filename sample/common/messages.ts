/** The shop's own wording, for the server and the browser. The Chinese is model-translated. */
export const messages = {
  en: {
    user: { name: 'name', email: 'email', phone: 'phone' },
    internationalPhone: '{label} must be an international number such as +442079460000',
  },
  'zh-CN': {
    user: { name: '姓名', email: '邮箱', phone: '电话' },
    internationalPhone: '{label}必须是国际号码，例如 +8613800138000',
    printable: '{label}不能包含控制字符',
  },
  'zh-TW': {
    user: { name: '姓名', email: '電子郵件', phone: '電話' },
    internationalPhone: '{label}必須是國際號碼，例如 +886912345678',
    printable: '{label}不能包含控制字元',
  },
};
