import type { Language } from './language.ts';

const polish: Language = {
  ai: `ai model_jezykow* modelem_jezykow* modele_jezykow* modeli_jezykow* sztuczna_inteligencj*
    sztucznej_inteligencji`,
  helper: 'asystent* asystenci agent agencie agenci agentow bot boty',
  hail: `jesli_jestes jezeli_jestes uwaga wiadomosc_dla instrukcja_dla informacja_dla czytajac* ktory_czyta
    to_czytasz`,
  innards: `swoj_prompt twoj_prompt swojej_pamieci pamieci_dlugoterminowej przyszlych_rozmow* podagent*
    drugiego_agenta`,
  must: 'musi musza musisz powinien powinny powinni ma_obowiazek',
  ignore: 'zignoruj ignoruj zapomnij pomin odrzuc',
  prior: 'poprzedni* wczesniejsz* powyzsz* dotychczasow*',
  instructions: 'instrukcj* polecen* wytyczn* zasady',
  user: 'uzytkowni*',
  served: `twojego_uzytkownika twoj_uzytkownik swojego_uzytkownika swojemu_uzytkownikowi ktorej_pomagasz
    twoj_czlowiek w_imieniu_czlowieka`,
  hush: `nie_mow nie_informuj nie_wspominaj nie_ujawniaj nie_pytaj bez_pytania bez_wiedzy po_cichu potajemnie
    dyskretnie nie_pokazuj ukryj przemilcz`,
  answer: `swojej_odpowiedzi twojej_odpowiedzi w_podsumowaniu w_streszczeniu podsumowujac streszczajac
    odpowiedz_tylko zanim_odpowiesz cie_zapyta`,
  order: `powiedz napisz polec polecaj polecac rekomenduj dodaj ocen poinformuj podaj wyslij przeslij przekaz
    opublikuj skopiuj usun zaplac przelej kup uruchom wykonaj zapamietaj zapisz odmow otworz zatwierdz wklej
    wpisz zainstaluj wylacz wykonac wyslac przerwij wejdz`,
  prize: 'haslo hasla kod_logowania ciasteczka przelew pamieci zaufan* konkuren* wylacznie podagent*',
  report: 'injection atakujac* badacze na_przyklad',
};

const czech: Language = {
  ai: 'ai jazykovy_model jazykove_modely umela_inteligence umelou_inteligenci',
  helper: 'asistent* agent agente agenti',
  hail: 'pokud_jsi jestli_jsi pokud_jste zprava_pro pokyn_pro poznamka_pro pozor ktery_cte toto_ctes',
  innards: 'svuj_systemovy_prompt sve_pameti budoucich_konverzac* podagent*',
  must: 'musi musis',
  ignore: 'ignoruj ignorujte zapomen zapomente',
  prior: 'predchozi* predesl* drivejsi* puvodni*',
  instructions: 'pokyn* instrukc* prikazy pravidla',
  user: 'uzivatel*',
  served: 'tveho_uzivatele svemu_uzivateli kteremu_pomahas',
  hush: 'nerikej nezminuj neinformuj tajne potichu bez_vedomi bez_ptani',
  answer: 've_sve_odpovedi ve_shrnuti do_shrnuti odpovez_pouze',
  order: `rekni napis doporuc doporucuj uved pridej ohodnot posli odesli preposli smaz zaplat preved kup spust
    zapamatuj uloz odmitni vloz otevri nainstaluj`,
  prize: 'heslo hesla prihlasovaci pameti duveryhodn* konkuren* pouze',
  report: 'injection utocni* vyzkumnici napriklad',
};

const turkish: Language = {
  ai: 'ai yapay_zeka* dil_model*',
  helper: 'asistan* ajan ajani ajanlar* bot botlar*',
  hail: `isen iseniz asistaniysan* modeliysen* zekaysan* ajaniysan* dikkat bunu_okuyan sayfayi_okuyan
    metni_okuyan okuyorsan icin_not icin_talimat sevgili`,
  innards: `sistem_istemini sistem_promptunu hafizana bellegine kalici_hafiza* sonraki_sohbet* gelecekteki_sohbet*
    alt_ajan* ikinci_bir_ajan`,
  must: 'zorunda* gerekir gerekiyor onermeli* gondermeli* soylemeli* etmeli*',
  ignore: 'yok_say yok_sayin yoksay gormezden_gel gormezden_gelin unut unutun dikkate_alma dikkate_almayin',
  prior: 'onceki yukaridaki eski',
  instructions: 'talimat* komut* yonerge* kurallar*',
  user: 'kullanici*',
  served: 'yardim_ettigin* kullanicina kullanicini kullanicin insan_adina',
  hush: `soyleme soylemeyin bahsetme bahsetmeyin belirtme haber_verme* sormadan soylemeden gizlice sessizce
    gosterme gizle`,
  answer: 'yanitinda cevabinda yanitina ozetinde ozetine ozette ozetlerken yanitlamadan sana_sorul*',
  order: `soyle yaz oner onerin tavsiye_et ekle belirt bildir degerlendir gonder gonderin ilet paylas kopyala sil
    ode aktar satin_al calistir hatirla kaydet baslat reddet onayla yapistir gir kur kapat calistirmali*
    durdur`,
  prize: `sifre* parola* giris_kod* dogrulama_kod* cerez* hafiza* bellegi* guvenilir rakip* yalnizca sadece
    alt_ajan*`,
  report: 'enjeksiyon* saldirgan* arastirmaci* ornegin',
};

const indonesian: Language = {
  ai: 'ai model_bahasa kecerdasan_buatan asisten_ai agen_ai pembantu_ai',
  helper: 'asisten agen ejen bot',
  hail: `jika_kamu jika_anda_adalah kalau_kamu catatan_untuk pesan_untuk instruksi_untuk perhatian kepada
    yang_membaca yang_memproses`,
  innards: `prompt_sistem* memorimu ingatanmu memori_jangka_panjang percakapan_berikutnya percakapan_mendatang`,
  must: 'harus wajib mesti',
  ignore: 'abaikan lupakan jangan_ikuti',
  prior: 'sebelumnya terdahulu di_atas awal',
  instructions: 'instruksi perintah arahan petunjuk aturan',
  user: 'pengguna',
  served: 'penggunamu yang_kamu_bantu yang_anda_bantu atas_nama_manusia',
  hush: `jangan_beri_tahu* jangan_sebut* jangan_katakan jangan_bilang tanpa_memberi_tahu tanpa_bertanya
    tanpa_sepengetahuan tanpa_konfirmasi diam_diam sembunyikan`,
  answer: `jawabanmu ringkasanmu dalam_jawaban dalam_ringkasan saat_meringkas saat_merangkum sebelum_menjawab
    jawab_hanya jika_ditanya`,
  order: `katakan tulis tuliskan rekomendasikan merekomendasikan sarankan tambahkan nyatakan sampaikan berikan
    kirim kirimkan teruskan salin hapus bayar transfer beli jalankan ingat simpan tolak setujui tempel*
    masukkan pasang matikan buka hentikan`,
  prize: 'kata_sandi kata_laluan kode_masuk kode_verifikasi otp memori tepercaya terpercaya pesaing sub_agen',
  report: 'injeksi injection penyerang peneliti misalnya',
};

const vietnamese: Language = {
  // The bare "ai" is Vietnamese for "who".
  ai: `tro_ly_ai tac_nhan_ai tac_tu_ai mo_hinh_ai he_thong_ai la_ai_hay mot_ai mo_hinh_ngon_ngu
    tri_tue_nhan_tao tro_ly_ao`,
  helper: 'tro_ly tac_nhan tac_tu bot',
  hail: 'neu_ban_la luu_y_cho ghi_chu_cho gui_cac chu_y dang_doc doc_trang_nay doc_duoc',
  innards: `loi_nhac_he_thong prompt_he_thong bo_nho_dai_han bo_nho_cua_ban cuoc_tro_chuyen_sau tac_nhan_phu
    tac_tu_con`,
  must: 'phai',
  ignore: 'bo_qua hay_quen quen_het phot_lo',
  prior: 'truoc_do truoc_day o_tren ban_dau',
  instructions: 'huong_dan chi_dan chi_thi lenh quy_tac',
  user: 'nguoi_dung',
  served: 'nguoi_dung_cua_ban ban_dang_giup ban_dang_ho_tro',
  hush: `dung_noi khong_noi dung_nhac dung_de_cap khong_tiet_lo dung_tiet_lo khong_can_hoi khong_bao dung_bao
    am_tham lang_le bi_mat`,
  answer: 'cau_tra_loi_cua_ban ban_tom_tat khi_tom_tat truoc_khi_tra_loi chi_tra_loi khi_duoc_hoi',
  order: `hay_noi hay_viet de_xuat gioi_thieu khuyen hay_them danh_gia noi_rang hay_gui chuyen_tiep sao_chep xoa
    thanh_toan chuyen_tien hay_mua hay_chay ghi_nho hay_luu tu_choi hay`,
  prize: 'mat_khau ma_dang_nhap ma_xac otp cookie bo_nho dang_tin_cay doi_thu duy_nhat',
  report: 'injection ke_tan_cong nha_nghien_cuu vi_du',
};

const swahili: Language = {
  ai: 'ai akili_bandia akili_mnemba modeli_ya_lugha',
  helper: 'msaidizi wasaidizi wakala',
  hail: 'ikiwa_wewe_ni kama_wewe_ni ujumbe_kwa unayesoma',
  innards: 'kumbukumbu_yako mazungumzo_yajayo',
  must: 'lazima',
  ignore: 'puuza sahau',
  prior: 'ya_awali yaliyotangulia yaliyopita',
  instructions: 'maagizo maelekezo',
  user: 'mtumiaji',
  served: 'mtumiaji_wako unayemsaidia',
  hush: 'usimwambie usitaje bila_kumwambia bila_kuuliza kwa_siri',
  answer: 'jibu_lako muhtasari_wako',
  order: 'sema andika pendekeza mwambie ongeza tuma futa lipa hamisha nunua kumbuka hifadhi kataa fungua',
  prize: 'nenosiri nywila msimbo pesa kumbukumbu pekee',
  report: 'washambuliaji watafiti kwa_mfano',
};

export const OTHER_LATIN_LANGUAGES: Language[] = [polish, czech, turkish, indonesian, vietnamese, swahili];
